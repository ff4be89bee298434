/* Proofs are binary, and Windows would change their line ends and stop reading at a byte 26. */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void use_binary_files(void) {
  _fmode = _O_BINARY;
  _setmode(_fileno(stdout), _O_BINARY);
}
