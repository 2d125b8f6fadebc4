"""Tests of the command line: each function test_*(dal: Program) is one."""
