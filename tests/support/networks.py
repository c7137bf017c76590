"""A small world for the knowledge networks: content files, problems, and a look at all that a store has learned."""

from solvita.knowledge import NAMESPACES
from solvita.problem.model import Problem

NEVER_SILENT = {f"knowledge.{name}_threshold": 0 for name in (*NAMESPACES, "skill", "precedent")}
"""For tests of what is done with advice, rather than of which advice is given."""

ALL_IS_CREDITED = NEVER_SILENT | {"knowledge.credit": "plain"}
"""For tests of which reward is given, rather than of which items earn it."""

ROADS = Problem(id="roads", title="Roads", statement="Cities are joined by weighted roads. Find the shortest route.")
TOLLS = Problem(id="tolls", title="Tolls", statement="Find the shortest route between cities if roads have tolls.")
SUMS = Problem(id="sums", title="Sums", statement="Update array elements and print the sum of a range for each query.")


def skill_file(title, summary, tag, statement=None, also=()):
    problem = f"""problem:
  title: {title} practice
  statement: {statement}
  analysis: Use {title}.
  blocks: [{{name: main, does: Does the work, skills: [{", ".join(also)}], needs: []}}]
"""
    return f"""---
title: {title}
summary: {summary}
tags: [{tag}]
{problem if statement else ""}---
## When to use
{summary}

## Template
```cpp
// {title}
```
"""


def write_content(folder):
    (folder / "skills").mkdir(parents=True)
    skills = {
        "dijkstra": skill_file("Dijkstra", "Shortest weighted paths", "graphs", "Shortest route by roads", ["bfs"]),
        "bfs": skill_file("BFS", "Fewest steps in a maze", "graphs", "Escape a grid maze in fewest steps"),
        "fenwick": skill_file("Fenwick", "Prefix sums with updates in C++", "data structures", "Range sum of an array"),
    }
    for name, text in skills.items():
        (folder / "skills" / f"{name}.md").write_text(text)
    (folder / "tags.yaml").write_text("coarse: [graphs, dp, data structures]\nfine: [dijkstra]\n")
    for namespace in NAMESPACES:
        (folder / f"{namespace}.yaml").write_text(f"""
- {{id: first, summary: First {namespace} advice, tags: []}}
- {{id: second, summary: Second {namespace} advice, tags: [dp], cues: ['unordered_map\\s*<'], route: anti-hash}}
- {{id: third, summary: Third {namespace} advice, tags: [graphs]}}
- {{id: fourth, summary: Fourth {namespace} advice, tags: [], kind: family}}
""")
    return folder


def learned(store):
    """Everything that advice depends on, in a form that two stores can be compared by."""
    items = sorted(store.search("", limit=1000), key=lambda item: item.id)
    return {
        "items": [(item.id, item.uses, item.mean_reward, item.deprecated) for item in items],
        "weights": [store.explain(item.id).weights for item in items],
        "paths": [store.paths(item.id) for item in items],
        "outcomes": [store.outcomes(problem.id) for problem in (ROADS, TOLLS, SUMS)],
    }
