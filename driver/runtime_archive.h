// The runtime's static library, carried inside the command so that there is nothing to locate.
#pragma once

extern const char runtime_archive[], runtime_archive_end[];
