// Checks that fixed atoms stay put and each free atom is at its neighbours' mean, to 1e-3 in each coordinate.
// Kattis convention: checker INPUT ANSWER FEEDBACK_DIR < output; exit 42 accepts, 43 rejects.
#include <array>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

const double TOLERANCE = 1e-3 + 1e-9;
std::string feedbackDir;

[[noreturn]] void reject(const std::string& why) {
    std::ofstream(feedbackDir + "/judgemessage.txt") << why << "\n";
    std::exit(43);
}

double readCoordinate() {
    std::string word;
    if (!(std::cin >> word)) reject("too few numbers");
    char* end;
    double value = std::strtod(word.c_str(), &end);
    if (end != word.c_str() + word.size() || !std::isfinite(value)) reject("not a finite number");
    return value;
}

int main(int argc, char* argv[]) {
    if (argc < 4) return 1;
    std::ifstream input(argv[1]);
    feedbackDir = argv[3];
    int n, m;
    if (!(input >> n >> m)) return 1;
    std::vector<std::array<double, 2>> given(n), placed(n);
    for (auto& point : given) input >> point[0] >> point[1];
    std::vector<std::vector<int>> neighbours(n);
    for (int k = 0; k < m; k++) {
        int a, b;
        if (!(input >> a >> b)) return 1;
        neighbours[a - 1].push_back(b - 1);
        neighbours[b - 1].push_back(a - 1);
    }
    for (auto& point : placed) {
        for (double& coordinate : point) coordinate = readCoordinate();
    }
    std::string extra;
    if (std::cin >> extra) reject("output goes on after the last atom");

    for (int i = 0; i < n; i++) {
        for (int axis = 0; axis < 2; axis++) {
            double wanted = given[i][axis];
            if (wanted < 0) {
                wanted = 0;
                for (int j : neighbours[i]) wanted += placed[j][axis] / neighbours[i].size();
            }
            if (std::fabs(placed[i][axis] - wanted) > TOLERANCE) {
                reject("atom " + std::to_string(i + 1) + " is out of place");
            }
        }
    }
    return 42;
}
