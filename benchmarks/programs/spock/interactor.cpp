// Input: the number of rounds, then one of:
//   fixed X A B             the generator starts in state X with parameters A and B
//   adaptive_cautious       replies with the option that leaves the most generators possible
//   adaptive_deterministic  replies with the first possible option
//   adaptive_random SEED    replies with a random possible option
// An adaptive computer always agrees with some generator, and lets the player win only when it must.
// Kattis convention: interactor INPUT ANSWER FEEDBACK_DIR; exit 42 accepts, 43 rejects.
#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <random>
#include <string>
#include <vector>

const int P = 127;
const std::array<std::string, 5> NAMES = {"rock", "paper", "scissors", "lizard", "Spock"};
const int VICTIMS[5][2] = {{2, 3}, {0, 4}, {1, 3}, {1, 4}, {0, 2}};
std::string feedbackDir;

struct Generator {
    unsigned char x, a, b;
};

[[noreturn]] void reject(const std::string& why) {
    std::ofstream(feedbackDir + "/judgemessage.txt") << why << "\n";
    std::exit(43);
}

bool beats(int move, int other) { return VICTIMS[move][0] == other || VICTIMS[move][1] == other; }

std::vector<Generator> allGenerators() {
    std::vector<Generator> all;
    for (unsigned char x = 0; x < P; x++) {
        for (unsigned char a = 0; a < P; a++) {
            for (unsigned char b = 0; b < P; b++) all.push_back({x, a, b});
        }
    }
    return all;
}

int chooseReply(const std::string& mode, int move, const std::array<int, 5>& count, std::mt19937& random) {
    std::vector<int> safe, losing;
    for (int option = 0; option < 5; option++) {
        if (count[option] > 0) (beats(move, option) ? losing : safe).push_back(option);
    }
    const std::vector<int>& options = safe.empty() ? losing : safe;
    if (mode == "adaptive_random") return options[random() % options.size()];
    if (mode == "adaptive_cautious") {
        return *std::max_element(options.begin(), options.end(), [&](int i, int j) { return count[i] < count[j]; });
    }
    return options[0];
}

int main(int argc, char* argv[]) {
    if (argc < 4) return 1;
    // A player that has quit must get a verdict, not kill the interactor.
    std::signal(SIGPIPE, SIG_IGN);
    std::ifstream input(argv[1]);
    feedbackDir = argv[3];
    int rounds, seed = 0;
    std::string mode;
    if (!(input >> rounds >> mode)) return 1;
    std::vector<Generator> possible;
    if (mode == "fixed") {
        int x, a, b;
        if (!(input >> x >> a >> b)) return 1;
        using Byte = unsigned char;
        possible.push_back({Byte(x), Byte(a), Byte(b)});
    } else if (mode == "adaptive_cautious" || mode == "adaptive_deterministic" ||
               (mode == "adaptive_random" && input >> seed)) {
        possible = allGenerators();
    } else {
        return 1;
    }

    std::mt19937 random(seed);
    std::cout << rounds << std::endl;
    int wins = 0;
    for (int round = 1; round <= rounds; round++) {
        std::string word;
        if (!(std::cin >> word)) reject("no move in round " + std::to_string(round));
        int move = std::find(NAMES.begin(), NAMES.end(), word) - NAMES.begin();
        if (move == 5) reject("unknown move in round " + std::to_string(round));
        std::array<int, 5> count{};
        for (Generator& g : possible) {
            g.x = (g.a * g.x + g.b) % P;
            count[g.x % 5]++;
        }
        int reply = chooseReply(mode, move, count, random);
        auto disagrees = [&](Generator g) { return g.x % 5 != reply; };
        possible.erase(std::remove_if(possible.begin(), possible.end(), disagrees), possible.end());
        wins += beats(move, reply);
        std::cout << NAMES[reply] << std::endl;
    }
    if (5 * wins < 4 * rounds) reject("won " + std::to_string(wins) + " of " + std::to_string(rounds));
    std::string extra;
    if (std::cin >> extra) reject("output goes on after the last round");
    return 42;
}
