import re
from importlib import resources

import pytest
import yaml

from solvita.testing.search.attacks import ATTACKS


def shipped(name):
    return yaml.safe_load((resources.files("solvita.knowledge_store") / f"{name}.yaml").read_text("utf-8"))


TAGS = shipped("tags")
ITEMS = [item for name in ("plan", "solve", "oracle", "hack") for item in shipped(name)]
PATTERNS = {item["id"]: item for item in ITEMS if item.get("kind") == "pattern"}


def test_names_are_unique_and_in_kebab_case():
    assert len(set(TAGS["coarse"])) == 37
    for names in (TAGS["fine"], [item["id"] for item in ITEMS]):
        assert len(set(names)) == len(names)
        assert all(re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name) for name in names)


def test_every_item_is_whole_and_tagged_from_the_vocabulary():
    attacks = [item for item in ITEMS if item["id"].startswith("attack-")]
    assert [item["id"].removeprefix("attack-") for item in attacks] == [
        name for name in ATTACKS if name not in ("climb", "self-checks")
    ]
    for item in (item for item in ITEMS if item not in attacks):
        assert item["summary"].strip() and "\n" not in item["summary"] and item["detail"].strip(), item["id"]
        assert item["tags"] and set(item["tags"]) <= set(TAGS["coarse"]), item["id"]
    for item in PATTERNS.values():
        assert item["bug_class"] in ("overflow", "hash collision", "index out of range", "too slow", "logic branch")
        assert item["route"] in ("semantic", "stress", "anti-hash") and item["trigger"].strip()
        assert not any(re.search(cue, "int main() { return 0; }") for cue in item.get("cues", ())), item["id"]


@pytest.mark.parametrize(
    ("pattern", "faulty", "sound"),
    [
        ("int-sum-overflow", "accumulate(a.begin(), a.end(), 0);", "accumulate(a.begin(), a.end(), 0LL);"),
        ("narrow-product", "long long area = w * h;", "long long area = 1LL * w * h;"),
        ("narrow-shift", "mask |= 1 << bit;", "mask |= 1LL << bit;"),
        ("missing-reduction", "x = (a[i] - b) % M;", "x = (a[i] - b + M) % M;"),
        ("zero-valued-letter", "h = h * B + (s[i] - 'a');", "h = h * B + (s[i] - 'a' + 1);"),
        ("default-hash-table", "unordered_map<int, int> seen;", "map<int, int> seen;"),
        ("empty-container-access", "while (s.top() < x) s.pop();", "while (!s.empty() && s.top() < x) s.pop();"),
        ("unsigned-size-underflow", "i < v.size() - 1;", "i + 1 < v.size();"),
        ("comparator-not-strict", "{ return a.x <= b.x; });", "{ return a.x < b.x; });"),
        ("memo-that-forgets", "if (dp[i][j]) return dp[i][j];", "if (dp[i][j] != -1) return dp[i][j];"),
        ("too-few-digits-printed", "double x;\ncout << x;", "double x;\ncout << setprecision(12) << x;"),
    ],
)
def test_cues_tell_faulty_code_from_sound(pattern, faulty, sound):
    found = [any(re.search(cue, code) for cue in PATTERNS[pattern]["cues"]) for code in (faulty, sound)]
    assert found == [True, False]
