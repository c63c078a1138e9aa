"""Measures tpost against C and Lua. The entry point is main.py."""
