// interactor = "double.cpp"
#include <cstdlib>

int main() { abort(); }
