// interactor = "crash.cpp"
#include <cstdio>

int main() { return getchar() == EOF; }
