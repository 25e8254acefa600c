/* The `plain_` functions of bitset.py in C. They are optional. */
#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <string.h>

static PyObject *bit_length, *to_bytes, *from_bytes, *little;

static PyObject *members_of_bytes(const unsigned char *bytes, Py_ssize_t size) {
    Py_ssize_t count = 0;
    for (Py_ssize_t k = 0; k < size; k++)
        for (unsigned byte = bytes[k]; byte; byte &= byte - 1) count++;
    PyObject *found = PyTuple_New(count);
    for (Py_ssize_t k = 0, place = 0; found && place < count; k++)
        for (unsigned byte = bytes[k], bit = 0; found && byte; byte >>= 1, bit++)
            if (byte & 1) {
                PyObject *index = PyLong_FromSsize_t(8 * k + bit);
                if (!index || PyTuple_SetItem(found, place++, index)) Py_CLEAR(found);
            }
    return found;
}

static PyObject *members(PyObject *module, PyObject *bits) {
    int overflow;
    long long word = PyLong_AsLongLongAndOverflow(bits, &overflow);
    if (word >= 0) {
        unsigned char bytes[sizeof word];
        Py_ssize_t size = 0;
        for (; word; word >>= 8) bytes[size++] = word & 255;
        return members_of_bytes(bytes, size);
    }
    if (PyErr_Occurred()) return NULL;
    /* `to_bytes` refuses a negative number. */
    PyObject *length = PyObject_CallMethodObjArgs(bits, bit_length, NULL);
    PyObject *size = length ? PyLong_FromSsize_t(PyLong_AsSsize_t(length) / 8 + 1) : NULL;
    PyObject *bytes = size ? PyObject_CallMethodObjArgs(bits, to_bytes, size, little, NULL) : NULL;
    const char *data = bytes ? PyBytes_AsString(bytes) : NULL;
    PyObject *found =
        data ? members_of_bytes((const unsigned char *)data, PyBytes_Size(bytes)) : NULL;
    Py_XDECREF(length);
    Py_XDECREF(size);
    Py_XDECREF(bytes);
    return found;
}

static PyObject *bitset(PyObject *module, PyObject *indices) {
    PyObject *all = PySequence_Tuple(indices), *bits = NULL;
    if (!all) return NULL;
    Py_ssize_t count = PyTuple_Size(all), largest = 0;
    unsigned long long word = 0;
    for (Py_ssize_t k = 0; k < count; k++) {
        Py_ssize_t index = PyNumber_AsSsize_t(PyTuple_GetItem(all, k), PyExc_OverflowError);
        if (index < 0) {
            if (!PyErr_Occurred()) PyErr_SetString(PyExc_ValueError, "a negative index");
            Py_DECREF(all);
            return NULL;
        }
        if (index > largest) largest = index;
        word |= 1ull << index % 64;
    }
    PyObject *bytes = NULL;
    if (largest < 64) {
        bits = PyLong_FromUnsignedLongLong(word);
    } else if ((bytes = PyBytes_FromStringAndSize(NULL, largest / 8 + 1))) {
        char *data = memset(PyBytes_AsString(bytes), 0, largest / 8 + 1);
        for (Py_ssize_t k = 0; k < count; k++) {
            Py_ssize_t index = PyNumber_AsSsize_t(PyTuple_GetItem(all, k), NULL);
            if (index >= 0 && index <= largest) data[index / 8] |= 1 << index % 8;
        }
        bits =
            PyObject_CallMethodObjArgs((PyObject *)&PyLong_Type, from_bytes, bytes, little, NULL);
    }
    Py_XDECREF(bytes);
    Py_DECREF(all);
    return bits;
}

static PyObject *union_at(PyObject *module, PyObject *const *arguments, Py_ssize_t count) {
    if (count != 2) return PyErr_Format(PyExc_TypeError, "union_at takes 2 arguments");
    PyObject *indices = members(module, arguments[1]), *bits = indices ? PyLong_FromLong(0) : NULL;
    for (Py_ssize_t k = 0; bits && k < PyTuple_Size(indices); k++) {
        PyObject *before = bits, *set = PyObject_GetItem(arguments[0], PyTuple_GetItem(indices, k));
        bits = set ? PyNumber_Or(before, set) : NULL;
        Py_DECREF(before);
        Py_XDECREF(set);
    }
    Py_XDECREF(indices);
    return bits;
}

static PyMethodDef methods[] = {
    {"members", members, METH_O, NULL},
    {"bitset", bitset, METH_O, NULL},
    {"union_at", (PyCFunction)(void (*)(void))union_at, METH_FASTCALL, NULL},
    {0},
};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_bitset", .m_methods = methods};

PyMODINIT_FUNC PyInit__bitset(void) {
    if (!(bit_length = PyUnicode_InternFromString("bit_length"))) return NULL;
    if (!(to_bytes = PyUnicode_InternFromString("to_bytes"))) return NULL;
    if (!(from_bytes = PyUnicode_InternFromString("from_bytes"))) return NULL;
    if (!(little = PyUnicode_InternFromString("little"))) return NULL;
    return PyModule_Create(&definition);
}
