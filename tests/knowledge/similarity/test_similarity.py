import json
import random
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.networks import NEVER_SILENT, ROADS, SUMS, TOLLS

from solvita.core.settings import Settings
from solvita.knowledge import Knowledge, LexicalIndex, SolvedProblem, near_duplicates
from solvita.knowledge.similarity import lexical
from solvita.knowledge.similarity.embeddings import MiniLmEmbedder

texts = st.lists(st.sampled_from(["tree", "path", "sum", "10^{5}", "граф", "最短経路", "$", "mod"])).map(" ".join)


@given(st.lists(texts, max_size=8), st.sampled_from([0.3, 0.8, 0.95]))
def test_near_duplicates_are_those_that_comparing_all_pairs_finds(corpus, threshold):
    index = LexicalIndex(corpus)
    cosines = {(i, j): index.similarities(text)[i] for j, text in enumerate(corpus) for i in range(j)}
    expected = {pair: cosine for pair, cosine in cosines.items() if cosine >= threshold}
    assert {(i, j): cosine for i, j, cosine in near_duplicates(corpus, threshold)} == pytest.approx(expected, abs=1e-5)


def test_an_index_that_grew_equals_one_built_at_once(monkeypatch):
    monkeypatch.setattr(lexical, "BLOCK", 3)
    corpus = [ROADS.statement, "", SUMS.statement, TOLLS.statement] * 66 + ["shortest"] * 7
    grown = LexicalIndex()
    for text in corpus:
        grown.extend([lexical.terms_of(text)])
        grown.similarities(text)
    assert grown.similarities("shortest")[-1] == pytest.approx(1)
    assert np.allclose(grown.similarities("shortest sum"), LexicalIndex(corpus).similarities("shortest sum"))


def test_an_outcome_adds_to_the_index_and_does_not_rebuild_it(store, open_store, monkeypatch):
    store.similar(ROADS.statement)
    indexed, extend = [], LexicalIndex.extend
    monkeypatch.setattr(LexicalIndex, "extend", lambda self, rows: (indexed.extend(rows), extend(self, rows)))
    for tags in (["dp"], ["graphs"]):
        store.add_problem(ROADS, tags)
        store.learn_tags("k", ROADS.statement, tags)
        assert store.similar(ROADS.statement)[0].tags == tuple(tags)
    assert len(indexed) == 2, "once for its words, and once for its concepts"


def topics(count):
    rng = random.Random(count)
    words = {"games": "alice bob turn wins", "geometry": "polygon point area circle", "strings": "letters word prefix"}
    for number in range(count):
        tag = rng.choice(list(words))
        statement = " ".join([*rng.sample(words[tag].split(), 2), "given integer print", str(1000 + number)])
        yield SolvedProblem(problem=ROADS.model_copy(update={"id": f"p{number}", "statement": statement}), tags=(tag,))


def test_tags_are_learned_alike_one_by_one_and_in_bulk(store, open_store, tmp_path):
    bulk = open_store(tmp_path / "bulk")
    for entry in topics(60):
        store.learn_tags(entry.problem.id, entry.problem.statement, entry.tags)
    bulk.warm_start(list(topics(60))[:30])
    bulk.warm_start(topics(60))
    for asked, tag in [("Alice wins", "games"), ("The area of a circle", "geometry")]:
        one, other = store.predict_tags(asked)[0], bulk.predict_tags(asked)[0]
        assert (one.tag, other.tag, other.score) == (tag, tag, pytest.approx(one.score, abs=0.1))
    before = bulk.stats()
    bulk.warm_start(topics(60))
    assert bulk.stats() == before


def test_a_warm_start_links_analyses_to_skills(store):
    store.warm_start([SolvedProblem(problem=SUMS, analysis="Keep prefix sums under updates", code="int main() {}")])
    assert [path.skill for path in store.paths(SUMS.id)] == ["fenwick"]


def test_tags_can_be_corrected_and_retracted(store):
    for tag in ("games", "flows"):
        store.learn_tags("k", TOLLS.statement, [tag])
    guessed = [guess.tag for guess in store.predict_tags(TOLLS.statement, 9)]
    assert "flows" in guessed and "games" not in guessed
    store.retract("k")
    assert "flows" not in [guess.tag for guess in store.predict_tags(TOLLS.statement, 9)]


def test_a_benchmark_does_not_see_a_stored_copy_of_its_problem(store, open_store):
    store.warm_start([SolvedProblem(problem=ROADS, tags=("flows",), analysis="The answer", skills=("fenwick",))])
    asked, careful = ROADS.statement.upper() + " Roads!", open_store(skip_duplicates=True)
    for one, leaks in ((store, True), (careful, False)):
        assert (ROADS.id in [found.problem for found in one.similar(asked)]) == leaks
        assert (ROADS.id in [path.problem for path in one.propose_skills(asked).paths]) == leaks
        assert ("flows" in [guess.tag for guess in one.predict_tags(asked, 2)]) == leaks


@pytest.fixture
def embedding_server():
    """Knows that a labyrinth is a maze, as no comparison of words can."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            server.asked += request["input"]
            server.keys.add(self.headers["Authorization"])
            padding = [0.1] * len(request["model"])
            vectors = [[float("maze" in text or "labyrinth" in text), *padding] for text in request["input"]]
            vectors = server.spoil(vectors)
            self.send_response(401 if request["model"] == "refused" else 200)
            self.send_header("Content-Type", "application/json")
            self.end_headers()
            self.wfile.write(
                json.dumps({"data": [{"index": i, "embedding": v} for i, v in enumerate(vectors)]}).encode()
            )

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.keys, server.spoil = [], set(), list
        server.flags = {"similarity": "openai", "embedding_url": f"http://127.0.0.1:{server.server_port}/v1"}
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_embeddings_are_used_cached_and_kept_apart_by_model(open_store, embedding_server, notices):
    for model, requests in (("small", 4), ("small", 4), ("much-larger", 8)):
        store = open_store(embedding_model=model, **embedding_server.flags)
        assert store.similar("labyrinth")[0].problem == "model-bfs"
        assert len(embedding_server.asked) == requests
    assert (notices, open_store().similar("labyrinth")) == ([], [])


def test_a_refused_embedding_falls_back_to_words_and_says_so_once(open_store, embedding_server, notices):
    store = open_store(embedding_model="refused", **embedding_server.flags)
    assert [store.similar("maze")[0].problem for _ in "ab"] == ["model-bfs"] * 2
    assert len(notices) == 1 and "401" in notices[0]


@pytest.mark.parametrize(
    "spoil",
    [lambda _: [], lambda _: [[0.5] * 6], lambda rows: [[] for _ in rows], lambda rows: [None for _ in rows]],
    ids=["no rows", "too few", "empty", "null"],
)
def test_a_malformed_embedding_is_not_used_or_kept(open_store, embedding_server, notices, spoil):
    store, embedding_server.spoil = open_store(**embedding_server.flags), spoil
    assert store.similar("maze")[0].problem == "model-bfs" and len(notices) == 1
    embedding_server.spoil = list
    assert open_store(**embedding_server.flags).similar("labyrinth")[0].problem == "model-bfs"


def test_a_long_statement_is_cut_to_what_the_model_takes(open_store, embedding_server):
    open_store(**embedding_server.flags).similar("最短経路" * 2000)
    assert 7000 < len(embedding_server.asked[-1].encode()) <= 8192


def test_another_server_gets_only_its_own_key(open_store, embedding_server, monkeypatch):
    monkeypatch.setenv("OPENAI_API_KEY", "made-up-for-openai")
    monkeypatch.setenv("SOLVITA_EMBEDDING_KEY", "made-up-for-this-one")
    open_store(**embedding_server.flags).similar("maze")
    assert embedding_server.keys == {"Bearer made-up-for-this-one"}


def test_no_model_means_no_embedding_calls(shipped, embedding_server, notices):
    flags = {f"knowledge.{name}": value for name, value in embedding_server.flags.items()}
    with Knowledge.open(Settings.load(no_model=True, **flags, **NEVER_SILENT)) as store:
        assert store.similar("maze")
    assert embedding_server.asked == [] and "switched off" in notices[0]


def test_minilm_without_its_extra_falls_back_and_names_the_remedy(open_store, monkeypatch, notices):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    assert open_store(similarity="minilm").similar("maze")[0].problem == "model-bfs"
    assert "solvita[minilm]" in notices[0]


def test_minilm_reads_past_the_length_in_its_tokenizers_file(settings, tmp_path, monkeypatch):
    pytest.importorskip("tokenizers")
    tokenizer = {
        "truncation": {"direction": "Right", "max_length": 128, "strategy": "LongestFirst", "stride": 0},
        "pre_tokenizer": {"type": "Whitespace"},
        "model": {"type": "WordLevel", "vocab": {"a": 0, "b": 1}, "unk_token": "a"},
    }
    (tmp_path / "tokenizer.json").write_text(json.dumps(tokenizer))
    echo = SimpleNamespace(run=lambda _, feed: [feed["input_ids"][..., None]])
    monkeypatch.setitem(sys.modules, "onnxruntime", SimpleNamespace(InferenceSession=lambda _: echo))
    monkeypatch.setattr(MiniLmEmbedder, "_file", lambda _, name: str(tmp_path / name))
    assert MiniLmEmbedder(settings).embed(["a " * 128 + "b " * 900]).tolist() == [[0.5]]
