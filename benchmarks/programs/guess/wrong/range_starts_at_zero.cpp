// Searches from 0, which is not a legal guess.
#include <iostream>
#include <string>

int main() {
    int low = 0, high = 1000;
    while (true) {
        int middle = (low + high) / 2;
        std::cout << middle << std::endl;
        std::string reply;
        if (!(std::cin >> reply) || reply == "correct") return 0;
        if (reply == "lower") {
            high = middle - 1;
        } else {
            low = middle + 1;
        }
    }
}
