// The protocol's names for files.
#pragma once

// Each result is for the caller to free.

// The path with its links resolved, if it exists, so that one file has one path.
char *canonical_path(const char *path);

// A canonical path. What is no file, such as "untitled:1", gets a name without a folder.
char *path_of_uri(const char *uri);

char *uri_of_path(const char *path);
