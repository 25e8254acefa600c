"""Subcommands that join `binetkit` through its entry-point group."""
