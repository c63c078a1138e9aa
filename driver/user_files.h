// Where tpost keeps files for its user, by the XDG base directory specification.
#pragma once

#include "support/text.h"

// The path of `name` in the folder that the variable names, or else in `fallback` under HOME. It is
// empty if neither is set.
Text user_file(const char *variable, const char *fallback, const char *name);

// Makes the folders before each slash, for their owner alone, but never a missing home. A failure
// shows when the path is used.
void make_parent_folders(char *path);
