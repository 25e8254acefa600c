/* The network test in C. It is optional, and follows its plain twin step for step:
 * members.py, chains.py, decomposition.py and realization.py explain the functions of the same
 * names. Both give the same tree, down to the numbers of its nodes.
 *
 * Edges, members and rows are indices into arrays, and 0 stands for None.
 */
#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <stdbool.h>
#include <string.h>

/* Steps of work between two looks at the clock. */
#define CLOCK_INTERVAL 4096

typedef struct {
    int u, v;
} Ends;

typedef struct {
    int member, previous, next, twin, row;
    Ends ends;
    int marked_by, next_mark; /* the last path that used the edge, and its next edge there */
} Edge;

typedef struct {
    bool polygon;
    int up, first, last, size;
    /* For the path `met_by`: its edges here, and the number and XOR of the subtree's twins. */
    int met_by, first_mark, last_mark, marks, degree, twins;
} Member;

typedef struct {
    int name, around;
    bool odd;
} Node;
typedef struct {
    long number;
    int edge, tail, head;
    Ends ends;
} Row;
typedef struct {
    int member, way_in, way_out, entry, by_entry, exit, by_exit;
    bool absorbed;
} Passage;
typedef struct {
    int member;
    Ends ends;
} Place;

#define LIST(Type) \
    struct { \
        Type *at; \
        int size, room; \
    }
#define PUSH(list, ...) ((list).at[(list).size++] = __VA_ARGS__, (list).size - 1)
#define RESERVE(list, more) \
    ((list).room - (list).size >= (more) \
     || grow(&(list).at, &(list).room, (list).size + (more), sizeof *(list).at))

typedef struct {
    LIST(Edge) edges;
    LIST(Member) members;
    LIST(Node) nodes;
    LIST(Row) rows;
    LIST(int) slots; /* a hash table of the rows, by their numbers */
    /* The paths one after another. A step is twice its row, plus 1 if it is passed backwards. */
    LIST(int) steps, path_ends;
    LIST(int) roots, subtree, queue, tree_rows;
    LIST(Passage) passages;
    LIST(Place) pending;
} State;

#define E(edge) (s->edges.at[edge])
#define M(member) (s->members.at[member])
#define N(node) (s->nodes.at[node])
#define R(row) (s->rows.at[row])
#define PATH (s->path_ends.size)

static bool grow(void *array, int *room, long long wanted, size_t item) {
    void *old, *new = NULL;
    memcpy(&old, array, sizeof old);
    if (wanted < INT_MAX / 4 && (size_t)wanted < PY_SSIZE_T_MAX / 2 / item)
        new = PyMem_Realloc(old, 2 * wanted * item);
    if (!new) return PyErr_NoMemory();
    memcpy(array, &new, sizeof new);
    *room = (int)(2 * wanted);
    return true;
}

/* All that one path can add, or the making of the tree, so that nothing below has to check. */
static bool reserve(State *s, long long length) {
    long long members = s->members.size + 4;
    return RESERVE(s->edges, 4 * members + length) && RESERVE(s->members, members)
           && RESERVE(s->nodes, 4 * members + length) && RESERVE(s->rows, length + 1)
           && RESERVE(s->steps, length) && RESERVE(s->path_ends, 1LL) && RESERVE(s->roots, 1LL)
           && RESERVE(s->subtree, members) && RESERVE(s->queue, members + length)
           && RESERVE(s->passages, members);
}

static bool same(Ends a, Ends b) {
    return (a.u == b.u && a.v == b.v) || (a.u == b.v && a.v == b.u);
}
static Ends falling(Ends a) { return a.u > a.v ? a : (Ends){a.v, a.u}; }
static int new_node(State *s) { return PUSH(s->nodes, (Node){0}); }
static int name(State *s, int node) { return N(node).name ? N(node).name : node; }
static Ends named(State *s, int u, int v) { return (Ends){name(s, u), name(s, v)}; }

/* members.py */

static int new_member(State *s, bool polygon) {
    return PUSH(s->members, (Member){.polygon = polygon});
}

static void remove_edge(State *s, int edge) {
    Edge *e = &E(edge);
    Member *m = &M(e->member);
    *(e->previous ? &E(e->previous).next : &m->first) = e->next;
    *(e->next ? &E(e->next).previous : &m->last) = e->previous;
    m->size--;
    e->member = 0;
}

static int adopt(State *s, int member, int edge, Ends ends) {
    Edge *e = &E(edge);
    Member *m = &M(member);
    if (e->member) remove_edge(s, edge);
    e->member = member, e->ends = ends, e->previous = m->last, e->next = 0;
    *(m->last ? &E(m->last).next : &m->first) = edge;
    m->last = edge;
    m->size++;
    return edge;
}

static int new_edge(State *s, int member, Ends ends) {
    return adopt(s, member, PUSH(s->edges, (Edge){0}), ends);
}

/* The number of nodes of odd degree in the member's part of the path, and two of them. */
static int odd_nodes(State *s, int member, Ends *odd) {
    int count = 0;
    *odd = (Ends){0};
    for (int e = M(member).first_mark; e; e = E(e).next_mark)
        N(E(e).ends.u).odd ^= 1, N(E(e).ends.v).odd ^= 1;
    for (int e = M(member).first_mark; e; e = E(e).next_mark)
        for (int k = 0; k < 2; k++) {
            int node = k ? E(e).ends.v : E(e).ends.u;
            if (N(node).odd) *(count++ ? &odd->v : &odd->u) = node;
            N(node).odd = false;
        }
    return count;
}

static void attach(State *s, int part, int host, Ends ends, Ends poles) {
    bool part_is_parent = E(M(part).up).member == part;
    int outer;
    if (M(part).polygon && M(part).size == 1) {
        outer = adopt(s, host, M(part).first, ends);
    } else {
        int inner = new_edge(s, part, poles);
        outer = new_edge(s, host, ends);
        E(inner).twin = outer, E(outer).twin = inner;
        if (!part_is_parent) M(part).up = inner;
    }
    if (part_is_parent) M(host).up = outer;
}

static void split(State *s, int polygon, int host, Ends on, Ends off) {
    if (M(polygon).marks == 1) {
        int edge = adopt(s, host, M(polygon).first_mark, on);
        if (edge == M(polygon).up) M(host).up = edge;
    } else if (M(polygon).marks) {
        int part = new_member(s, true);
        M(part).up = M(polygon).up;
        for (int e = M(polygon).first_mark; e; e = E(e).next_mark) adopt(s, part, e, (Ends){0});
        attach(s, part, host, on, (Ends){0});
    }
    if (M(polygon).size) attach(s, polygon, host, off, (Ends){0});
}

/* chains.py */

/* Whether the member is new to the subtree. */
static bool meet(State *s, int member) {
    Member *m = &M(member);
    if (m->met_by == PATH) return false;
    m->met_by = PATH;
    m->first_mark = m->last_mark = m->marks = m->degree = m->twins = 0;
    (void)PUSH(s->subtree, member);
    return true;
}

static void mark(State *s, int edge) {
    Member *m = &M(E(edge).member);
    meet(s, E(edge).member);
    E(edge).marked_by = PATH, E(edge).next_mark = 0;
    *(m->marks++ ? &E(m->last_mark).next_mark : &m->first_mark) = edge;
    m->last_mark = edge;
}

static void count_twins(State *s, int edge, int change) {
    for (int k = 0; k < 2; k++, edge = E(edge).twin)
        M(E(edge).member).degree += change, M(E(edge).member).twins ^= edge;
}

/* False, with an exception, if the path meets two components. */
static bool spanning_subtree(State *s) {
    int *climbers = s->queue.at, ring = s->subtree.size, count = ring, root = 0;
    memcpy(climbers, s->subtree.at, ring * sizeof *climbers);
    for (int k = 0; count > 1; k = (k + 1) % ring) {
        int member = climbers[k], twin = E(M(member).up).twin;
        if (!twin) {
            if (root && root != member)
                return PyErr_Format(PyExc_ValueError, "the paths are not in connected order");
            climbers[(k + count) % ring] = root = member;
            continue;
        }
        if (meet(s, E(twin).member))
            climbers[(k + count) % ring] = E(twin).member;
        else
            count--;
        count_twins(s, twin, 1);
    }
    return true;
}

static void prune(State *s) {
    int *leaves = s->queue.at, count = 0, kept = 0;
    for (int k = 0; k < s->subtree.size; k++)
        if (M(s->subtree.at[k]).degree == 1) leaves[count++] = s->subtree.at[k];
    for (int k = 0; k < count; k++) {
        Member *m = &M(leaves[k]);
        if (m->degree != 1) continue;
        int edge = m->twins, twin = E(edge).twin;
        if (m->marks) {
            Ends odd;
            bool pole_to_pole = m->polygon
                                    ? m->marks + 1 == m->size
                                    : odd_nodes(s, leaves[k], &odd) == 2 && same(odd, E(edge).ends);
            if (!pole_to_pole) continue;
            mark(s, twin);
        }
        count_twins(s, edge, -1);
        m->met_by = 0;
        if (M(E(twin).member).degree == 1) leaves[count++] = E(twin).member;
    }
    for (int k = 0; k < s->subtree.size; k++)
        if (M(s->subtree.at[k]).met_by) s->subtree.at[kept++] = s->subtree.at[k];
    s->subtree.size = kept;
}

static bool through_polygon(State *s, Passage *p) {
    Member *m = &M(p->member);
    p->entry = new_node(s), p->exit = new_node(s);
    p->by_entry = p->way_in ? new_node(s) : p->entry;
    if (!p->way_in)
        p->by_exit = new_node(s);
    else if (!p->way_out)
        p->by_exit = p->exit;
    else {
        p->by_exit = m->size - m->marks - 2 ? new_node(s) : p->by_entry;
        if (!m->marks) p->exit = p->entry;
    }
    return true;
}

static bool through_rigid(State *s, Passage *p) {
    Ends odd;
    int count = odd_nodes(s, p->member, &odd);
    if (count > 2 || (!count && !(p->way_in && p->way_out))) return false;
    Ends in = p->way_in ? E(p->way_in).ends : odd, out = p->way_out ? E(p->way_out).ends : odd;
    for (int k = 0; k < 4; k++) {
        int entry = k & 2 ? in.v : in.u, exit = k & 1 ? out.v : out.u;
        if (count ? !same(odd, (Ends){entry, exit}) : entry != exit) continue;
        if (p->way_in && p->way_out && same(in, out)) {
            int u = new_node(s), v = new_node(s);
            p->entry = u, p->by_entry = v, p->exit = count ? v : u, p->by_exit = count ? u : v;
            return true;
        }
        p->entry = entry, p->by_entry = p->way_in ? in.u + in.v - entry : entry;
        p->exit = exit, p->by_exit = p->way_out ? out.u + out.v - exit : exit;
        return p->absorbed = true;
    }
    return false;
}

static bool passages(State *s) {
    int member = 0, outer = 0, way_in = 0;
    for (int k = 0; k < s->subtree.size; k++)
        if (M(s->subtree.at[k]).degree == 1 && !outer++) member = s->subtree.at[k];
    if (outer != 2) return false;
    while (true) {
        Passage p = {.member = member, .way_in = way_in, .way_out = M(member).twins ^ way_in};
        if (!(M(member).polygon ? through_polygon : through_rigid)(s, &p)) return false;
        (void)PUSH(s->passages, p);
        if (!p.way_out) return true;
        way_in = E(p.way_out).twin;
        member = E(way_in).member;
    }
}

/* A node that gets a name is never used again, so the names need not be cleared. */
static void glue_names(State *s, int fixed) {
    Passage *p = s->passages.at;
    for (int k = fixed + 1; k < s->passages.size; k++) {
        N(p[k].entry).name = name(s, p[k - 1].exit);
        N(p[k].by_entry).name = name(s, p[k - 1].by_exit);
    }
    for (int k = fixed - 1; k >= 0; k--) {
        N(p[k].exit).name = name(s, p[k + 1].entry);
        N(p[k].by_exit).name = name(s, p[k + 1].by_entry);
    }
}

static void absorb(State *s, int member, int host) {
    if (E(M(member).up).member == member) M(host).up = M(member).up;
    for (int e; (e = M(member).first);) adopt(s, host, e, named(s, E(e).ends.u, E(e).ends.v));
}

static Place fuse(State *s) {
    if (!passages(s)) return (Place){0};
    Passage *first = s->passages.at, *last = first + s->passages.size - 1, *largest = first;
    int most = 0;
    for (Passage *p = first; p <= last; p++)
        if (p->absorbed && M(p->member).size > most) most = M((largest = p)->member).size;
    int host = most ? largest->member : new_member(s, false);
    glue_names(s, (int)(largest - first));
    for (Passage *p = first; p <= last; p++) {
        if (p->way_in) remove_edge(s, p->way_in);
        if (p->way_out) remove_edge(s, p->way_out);
        if (M(p->member).polygon)
            split(
                s, p->member, host, named(s, p->entry, p->exit), named(s, p->by_entry, p->by_exit)
            );
        else if (!p->absorbed)
            attach(s, p->member, host, named(s, p->entry, p->by_entry), E(p->way_in).ends);
        else if (p->member != host)
            absorb(s, p->member, host);
    }
    return (Place){host, named(s, first->entry, last->exit)};
}

/* decomposition.py */

static Place arrange_polygon(State *s, int polygon) {
    int sides[2] = {M(polygon).marks == 1 ? M(polygon).first_mark : 0, 0};
    if (M(polygon).marks + 1 == M(polygon).size)
        for (sides[1] = M(polygon).first; E(sides[1]).marked_by == PATH;)
            sides[1] = E(sides[1]).next;
    for (int k = 0, twin; k < 2; k++)
        if (sides[k] && (twin = E(sides[k]).twin)) return (Place){E(twin).member, E(twin).ends};
    Place bond = {.member = new_member(s, false)};
    bond.ends.u = new_node(s), bond.ends.v = new_node(s);
    split(s, polygon, bond.member, bond.ends, bond.ends);
    return bond;
}

static Place arrange(State *s) {
    if (s->subtree.size > 1) {
        if (!spanning_subtree(s)) return (Place){0};
        prune(s);
        if (s->subtree.size > 1) return fuse(s);
    }
    Place place = {.member = s->subtree.at[0]};
    if (M(place.member).polygon) return arrange_polygon(s, place.member);
    return odd_nodes(s, place.member, &place.ends) == 2 ? place : (Place){0};
}

/* The steps from `start` on are the new path, and the rows from `fresh` on are new with it. */
static bool add(State *s, int start, int fresh) {
    Place ends = {0};
    for (int k = start, edge; k < s->steps.size; k++)
        if ((edge = R(s->steps.at[k] >> 1).edge)) {
            if (E(edge).marked_by == PATH)
                return PyErr_Format(PyExc_ValueError, "a row is repeated");
            mark(s, edge);
        }
    if (s->subtree.size && !(ends = arrange(s)).member) return false;
    if (fresh == s->rows.size) return true;
    int polygon = new_member(s, true), up = new_edge(s, polygon, (Ends){0});
    for (int row = fresh; row < s->rows.size; row++)
        E(R(row).edge = new_edge(s, polygon, (Ends){0})).row = row;
    if (ends.member) {
        up = new_edge(s, polygon, (Ends){0});
        int outer = new_edge(s, ends.member, ends.ends);
        E(up).twin = outer, E(outer).twin = up;
    } else {
        (void)PUSH(s->roots, up);
    }
    M(polygon).up = up;
    return true;
}

static bool add_node(PyObject *set, int node) {
    PyObject *number = PyLong_FromLong(node);
    bool added = number && !PySet_Add(set, number);
    Py_XDECREF(number);
    return added;
}

/* In `pending`, `member` holds the twin by which a member is entered. */
static bool tree(State *s, PyObject *rigid_parts) {
    long long edges = s->edges.size;
    if (!RESERVE(s->nodes, edges) || !RESERVE(s->pending, edges) || !RESERVE(s->tree_rows, edges))
        return false;
    for (int k = 0; k < s->roots.size; k++)
        (void)PUSH(s->pending, (Place){s->roots.at[k], {0, new_node(s)}});
    while (s->pending.size) {
        Place top = s->pending.at[--s->pending.size];
        int up = top.member, member = E(up).member, left = M(member).size - 1;
        Ends poles = falling(E(up).ends), pair = {0, top.ends.u};
        PyObject *part = NULL;
        if (!M(member).polygon) {
            if (!(part = PySet_New(NULL))) return false;
            bool listed = !PyList_Append(rigid_parts, part);
            Py_DECREF(part);
            if (!listed || !add_node(part, top.ends.u) || !add_node(part, top.ends.v)) return false;
        }
        for (int e = M(member).first; e; e = E(e).next) {
            if (e == up) continue;
            if (part) {
                Ends own = falling(E(e).ends);
                pair.u = own.u == poles.u ? top.ends.u : own.u == poles.v ? top.ends.v : own.u;
                pair.v = own.v == poles.u ? top.ends.u : own.v == poles.v ? top.ends.v : own.v;
                if (!add_node(part, pair.u) || !add_node(part, pair.v)) return false;
            } else {
                pair = (Ends){pair.v, --left ? new_node(s) : top.ends.v};
            }
            if (E(e).twin)
                (void)PUSH(s->pending, (Place){E(e).twin, pair});
            else if (E(e).row)
                R(s->tree_rows.at[s->tree_rows.size++] = E(e).row).ends = pair;
        }
    }
    return true;
}

/* realization.py. A row is undirected as long as its tail is its head. */

static bool orient(State *s, const int *path, int length) {
    int start = INT_MAX;
    for (int k = 0; k < length; k++) {
        Ends ends = R(path[k] >> 1).ends;
        N(ends.u).around ^= path[k], N(ends.u).odd ^= 1;
        N(ends.v).around ^= path[k], N(ends.v).odd ^= 1;
    }
    for (int k = 0; k < 2 * length; k++) {
        int node = k & 1 ? R(path[k / 2] >> 1).ends.v : R(path[k / 2] >> 1).ends.u;
        if (N(node).odd && node < start) start = node;
        N(node).odd = false;
    }
    bool forward = false, backward = false;
    int *undirected = s->queue.at, count = 0, node = start;
    for (int k = 0, step = 0; k < length; k++) {
        step ^= N(node).around;
        N(node).around = 0;
        Row *row = &R(step >> 1);
        int onward = row->ends.u + row->ends.v - node;
        int tail = step & 1 ? onward : node, head = step & 1 ? node : onward;
        if (row->tail == row->head)
            row->tail = tail, row->head = head, undirected[count++] = step >> 1;
        else
            *(row->head == head ? &forward : &backward) = true;
        node = onward;
    }
    if (length) N(node).around = 0;
    while (backward && count--) {
        Row *row = &R(undirected[count]);
        int tail = row->tail;
        row->tail = row->head, row->head = tail;
    }
    return !(forward && backward);
}

/* Python's side */

static int *slot_of(State *s, long number) {
    unsigned mask = s->slots.size - 1, k = (unsigned)(number * 0x9E3779B97F4A7C15ull >> 32) & mask;
    while (s->slots.at[k] && R(s->slots.at[k]).number != number) k = (k + 1) & mask;
    return &s->slots.at[k];
}

/* Append the steps of a path, and give each new row its index. */
static bool read_path(State *s, PyObject *steps) {
    long long length = PyTuple_Size(steps), size = s->slots.size ? s->slots.size : 16;
    s->subtree.size = s->passages.size = 0;
    if (!reserve(s, length)) return false;
    while (size < 2 * (s->rows.size + length)) size *= 2;
    if (size > s->slots.size) {
        if (!RESERVE(s->slots, size - s->slots.size)) return false;
        memset(s->slots.at, 0, (s->slots.size = (int)size) * sizeof(int));
        for (int row = 1; row < s->rows.size; row++) *slot_of(s, R(row).number) = row;
    }
    for (int k = 0; k < length; k++) {
        long step = PyLong_AsLong(PyTuple_GetItem(steps, k)), number = step < 0 ? ~step : step;
        if (step == -1 && PyErr_Occurred()) return false;
        int *slot = slot_of(s, number);
        if (!*slot)
            *slot = PUSH(s->rows, (Row){.number = number});
        else if (!R(*slot).edge)
            return PyErr_Format(PyExc_ValueError, "a row is repeated");
        (void)PUSH(s->steps, 2 * *slot + (step < 0));
    }
    (void)PUSH(s->path_ends, s->steps.size);
    return true;
}

/* Add the paths while they fit, and list their columns. False if one does not, or on an error. */
static bool add_all(State *s, PyObject *paths, PyObject *checkpoint, PyObject *taken) {
    PyObject *item, *column, *path;
    long long work = CLOCK_INTERVAL;
    bool fits = true;
    while (fits && (item = PyIter_Next(paths))) {
        int start = s->steps.size, fresh = s->rows.size;
        fits =
            PyArg_UnpackTuple(item, "path", 2, 2, &column, &path) && !PyList_Append(taken, column);
        PyObject *steps = fits ? PySequence_Tuple(path) : NULL;
        fits = steps && read_path(s, steps) && add(s, start, fresh);
        Py_XDECREF(steps);
        Py_DECREF(item);
        if (fits && (work += s->steps.size - start + s->subtree.size) >= CLOCK_INTERVAL) {
            PyObject *none = PyObject_CallNoArgs(checkpoint);
            fits = none, work = 0;
            Py_XDECREF(none);
        }
    }
    return fits && !PyErr_Occurred();
}

static PyObject *directed(State *s, PyObject *taken, PyObject *rigid_parts) {
    if (!tree(s, rigid_parts)) return NULL;
    for (int k = 0, start = 0; k < PATH; start = s->path_ends.at[k++])
        if (!orient(s, s->steps.at + start, s->path_ends.at[k] - start))
            return Py_BuildValue("ON()", Py_None, PyList_GetSlice(taken, 0, k + 1));
    PyObject *edges = PyDict_New();
    for (int k = 0; edges && k < s->tree_rows.size; k++) {
        Row *row = &R(s->tree_rows.at[k]);
        PyObject *number = PyLong_FromLong(row->number);
        PyObject *edge = number ? Py_BuildValue("(ii)(ii)", row->tail, -1, row->head, 1) : NULL;
        if (!edge || PyDict_SetItem(edges, number, edge)) Py_CLEAR(edges);
        Py_XDECREF(number);
        Py_XDECREF(edge);
    }
    return edges ? Py_BuildValue("N[]O", edges, rigid_parts) : NULL;
}

static PyObject *realize(PyObject *module, PyObject *arguments) {
    PyObject *given, *checkpoint, *result = NULL;
    int direct;
    if (!PyArg_ParseTuple(arguments, "OpO", &given, &direct, &checkpoint)) return NULL;
    State state = {0}, *s = &state;
    PyObject *paths = PyObject_GetIter(given);
    PyObject *taken = paths ? PyList_New(0) : NULL, *rigid_parts = taken ? PyList_New(0) : NULL;
    if (rigid_parts && reserve(s, 0)) {
        (void)PUSH(s->edges, (Edge){0}), (void)PUSH(s->rows, (Row){0});
        new_member(s, false), new_node(s);
        if (add_all(s, paths, checkpoint, taken))
            result = direct ? directed(s, taken, rigid_parts) : Py_BuildValue("{}[]()");
        else if (!PyErr_Occurred())
            result = Py_BuildValue("OO()", Py_None, taken);
    }
    void *arrays[] = {
        s->edges.at,     s->members.at,   s->nodes.at,   s->rows.at,    s->slots.at,
        s->steps.at,     s->path_ends.at, s->roots.at,   s->subtree.at, s->queue.at,
        s->tree_rows.at, s->passages.at,  s->pending.at,
    };
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) PyMem_Free(arrays[k]);
    Py_XDECREF(paths);
    Py_XDECREF(taken);
    Py_XDECREF(rigid_parts);
    return result;
}

static PyMethodDef methods[] = {{"realize", realize, METH_VARARGS, NULL}, {0}};
static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, .m_name = "_compiled", .m_methods = methods
};
PyMODINIT_FUNC PyInit__compiled(void) { return PyModuleDef_Init(&definition); }
