/* `members` of bitset.py in C. It is optional. */
#define Py_LIMITED_API 0x030B0000
#include <Python.h>

static PyObject *bit_length, *to_bytes, *little;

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
    PyObject *found = data ? members_of_bytes((const unsigned char *)data, PyBytes_Size(bytes)) : NULL;
    Py_XDECREF(length);
    Py_XDECREF(size);
    Py_XDECREF(bytes);
    return found;
}

static PyMethodDef methods[] = {{"members", members, METH_O, NULL}, {0}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_bitset", .m_methods = methods};

PyMODINIT_FUNC PyInit__bitset(void) {
    if (!(bit_length = PyUnicode_InternFromString("bit_length"))) return NULL;
    if (!(to_bytes = PyUnicode_InternFromString("to_bytes"))) return NULL;
    if (!(little = PyUnicode_InternFromString("little"))) return NULL;
    return PyModule_Create(&definition);
}
