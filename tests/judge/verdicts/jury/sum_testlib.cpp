#include "testlib.h"

int main(int count, char** arguments) {
    registerTestlibCmd(count, arguments);
    if (ouf.readInt() + ouf.readInt() != inf.readInt()) quitf(_wa, "wrong sum");
    quitf(_ok, "right sum");
}
