"""The C extensions, which depend on the kind of Python. All else is in pyproject.toml."""

import sysconfig

from setuptools import Extension, setup

# Each has a twin in Python, which takes its place where there is no compiler.
EXTENSIONS = [
    Extension(name, [name.replace(".", "/") + ".c"], optional=True, py_limited_api=True)
    for name in ("binetkit.network._compiled", "binetkit.support._bitset")
]

if sysconfig.get_config_var("Py_GIL_DISABLED"):
    setup()  # Free-threaded Python lacks the limited API.
else:
    setup(ext_modules=EXTENSIONS, options={"bdist_wheel": {"py_limited_api": "cp311"}})
