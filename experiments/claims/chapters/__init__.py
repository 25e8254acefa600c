"""The statements, by the thesis's chapters. A module that has some calls their list `claim`."""
