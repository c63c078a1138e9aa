#pragma once

// The word `ccall`. It is apart from the others, since it needs libffi.
void ys_ccall(void);
