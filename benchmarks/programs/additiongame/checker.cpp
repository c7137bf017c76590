// Checks the two permutations and their sums; the answer file only says whether any exist.
// Kattis convention: checker INPUT ANSWER FEEDBACK_DIR < output; exit 42 accepts, 43 rejects.
#include <cctype>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

std::string feedbackDir;

[[noreturn]] void reject(const std::string& why) {
    std::ofstream(feedbackDir + "/judgemessage.txt") << why << "\n";
    std::exit(43);
}

bool saysImpossible(std::string word) {
    for (char& c : word) c = std::tolower(static_cast<unsigned char>(c));
    return word == "impossible";
}

std::vector<int> readPermutation(const std::vector<std::string>& words, int start, int n) {
    std::vector<int> values;
    std::vector<bool> seen(n + 1, false);
    for (int i = start; i < start + n; i++) {
        const std::string& word = words[i];
        if (word.size() > 9 || word.find_first_not_of("0123456789") != std::string::npos) reject("not a number");
        int value = std::stoi(word);
        if (value < 1 || value > n || seen[value]) reject("not a permutation");
        seen[value] = true;
        values.push_back(value);
    }
    return values;
}

int main(int argc, char* argv[]) {
    if (argc < 4) return 1;
    std::ifstream input(argv[1]), answer(argv[2]);
    feedbackDir = argv[3];
    int n;
    if (!(input >> n)) return 1;
    std::vector<std::string> words;
    for (std::string word; std::cin >> word;) words.push_back(word);

    if (words.size() == 1 && saysImpossible(words[0])) {
        std::string expected;
        if (!(answer >> expected)) return 1;
        if (!saysImpossible(expected)) reject("a solution exists");
        return 42;
    }
    if (static_cast<int>(words.size()) != 2 * n) reject("expected 2n numbers");
    std::vector<int> first = readPermutation(words, 0, n);
    std::vector<int> second = readPermutation(words, n, n);
    for (int i = 0; i < n; i++) {
        int sum;
        if (!(input >> sum)) return 1;
        if ((first[i] + second[i] - sum) % n != 0) reject("wrong sum at position " + std::to_string(i + 1));
    }
    return 42;
}
