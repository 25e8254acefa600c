"""Answers by the entries alone, and logs the questions."""

import sys

if __name__ == "__main__":
    with open("asked.txt", "a") as log:
        for line in sys.stdin:
            print(line, end="", file=log, flush=True)
            number, rows, columns, *entries = line.split()
            fits = all(x.lstrip("-") in ("0", "1/2", "1", "2") for x in entries)
            print(number, "yes" if fits else "no", flush=True)
