// Linked into a program of standard C++ alone, this makes a console show the names of files in the
// code page in which the program got them.
#include <windows.h>

namespace {

const struct ConsoleCodePage {
  UINT before = GetConsoleOutputCP();
  ConsoleCodePage() { SetConsoleOutputCP(GetACP()); }
  ~ConsoleCodePage() { SetConsoleOutputCP(before); }
} kConsoleCodePage;

}  // namespace
