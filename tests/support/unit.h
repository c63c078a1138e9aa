// What a program of Check unit tests provides; unit.c has its main.
#pragma once

#include <check.h>

Suite *test_suite(void);

// Adds a test case to the suite, with a time limit that a busy machine stays within.
TCase *add_test_case(Suite *suite, const char *name);
