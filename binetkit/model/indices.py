"""Names for the integers that the algorithms pass around. They are aliases, and cost nothing."""

# Positions in a matrix, from 0. A row is also a basic edge, and a column a nonbasic one.
Row = int
Column = int
# A row or a column, whichever side pivots have put it on. With n rows, row i is the element i
# and column j is the element n + j.
Element = int
Node = int
# The nonzeros of a column, or their numerators, by row.
SparseColumn = dict[Row, int]

# Sets as bitsets: member k is the bit 1 << k. See `binetkit.support.bitset`.
RowSet = int
ColumnSet = int
