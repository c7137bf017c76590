#include <cstdio>
#include <thread>

int main() { std::thread([] { puts("5"); }).join(); }
