"""The optional embedding models, and the vectors that they have made."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from solvita.core.errors import ModelError
from solvita.core.events import Progress, emit
from solvita.core.settings import Settings
from solvita.core.text import digest_of
from solvita.knowledge.similarity.lexical import Floats
from solvita.knowledge.store.database import Database

# OpenAI takes 8,192 tokens a text and 300,000 a request, and a token is at least one byte.
BATCH, TEXT_BYTES = 32, 8000


class Embedder(Protocol):
    name: str

    def embed(self, texts: Sequence[str]) -> Floats:
        """One row for each text. Raises ModelError."""


class OpenAiEmbedder:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._model, self._url = settings.knowledge.embedding_model, settings.knowledge.embedding_url
        self.name = f"openai:{self._model}" + (f"@{self._url}" if self._url else "")

    def embed(self, texts: Sequence[str]) -> Floats:
        if self._settings.no_model:
            raise ModelError("model calls are switched off")
        import openai

        from solvita.llm.keys import read_key, redact

        # Another server must not get OpenAI's key. It may need none, but the client insists on one.
        key = (read_key("SOLVITA_EMBEDDING_KEY") or "none") if self._url else read_key("OPENAI_API_KEY")
        cut = [text.encode(errors="replace")[:TEXT_BYTES].decode(errors="ignore") or " " for text in texts]
        try:
            with openai.OpenAI(api_key=key, base_url=self._url, timeout=20, max_retries=1) as client:
                reply = client.embeddings.create(model=self._model, input=cut)
            rows = np.array([row.embedding for row in sorted(reply.data, key=lambda row: row.index or 0)], np.float32)
        except (openai.OpenAIError, ValueError, TypeError, AttributeError, ImportError, OSError) as error:
            raise ModelError(redact(str(error))) from None
        if rows.ndim != 2 or len(rows) != len(texts) or not rows.size or not np.isfinite(rows).all():
            raise ModelError("its reply does not hold a vector for each text")
        return rows


class MiniLmEmbedder:
    name = "Xenova/all-MiniLM-L6-v2"
    TOKENS = 256

    def __init__(self, settings: Settings) -> None:
        self._folder = settings.cache / "models"

    def embed(self, texts: Sequence[str]) -> Floats:
        tokenizer, session = self._model
        rows = []
        for text in texts:
            tokens = np.array([tokenizer.encode(text).ids], np.int64)
            feed = {"input_ids": tokens, "attention_mask": np.ones_like(tokens), "token_type_ids": tokens * 0}
            rows.append(session.run(None, feed)[0][0].mean(axis=0))
        return np.array(rows, np.float32)

    @cached_property
    def _model(self) -> tuple[Any, Any]:
        try:
            import onnxruntime
            from tokenizers import Tokenizer, Truncation

            tokenizer = Tokenizer.from_file(self._file("tokenizer.json"))
            tokenizer.padding, tokenizer.truncation = None, Truncation(self.TOKENS)
            return tokenizer.compile(), onnxruntime.InferenceSession(self._file("onnx/model_quantized.onnx"))
        except ImportError as error:
            raise ModelError("it needs `pip install solvita[minilm]`") from error
        except Exception as error:  # The download and the two native loaders share no narrower class.
            raise ModelError(f"it could not be loaded: {error}") from error

    def _file(self, name: str) -> str:
        from huggingface_hub import hf_hub_download, try_to_load_from_cache

        if isinstance(cached := try_to_load_from_cache(self.name, name, cache_dir=self._folder), str):
            return cached
        emit(Progress(f"Downloading {name} of {self.name}"))
        return str(hf_hub_download(self.name, name, cache_dir=self._folder))


EMBEDDERS: dict[str, Callable[[Settings], Embedder]] = {"openai": OpenAiEmbedder, "minilm": MiniLmEmbedder}


class EmbeddingIndex:
    """The stored statements under one model. Owns the table `embeddings`, where two models' vectors never meet."""

    def __init__(self, db: Database, embedder: Embedder, texts_after: Callable[[int, int], list[str]]) -> None:
        """`texts_after(n, count)` gives up to `count` of the statements that follow the first n."""
        self._db, self.embedder, self._texts_after = db, embedder, texts_after
        self._blocks: list[Floats] = []
        self._rollbacks = db.rollbacks

    def similarities(self, text: str, count: int) -> Floats:
        """Against the first `count` statements. The store is not held while the model works."""
        blocks = list(self._blocks) if self._rollbacks == self._db.rollbacks else []
        rollbacks = self._db.rollbacks
        for done in range(sum(map(len, blocks)), count, BATCH):
            blocks.append(self._vectors(self._texts_after(done, BATCH)))
        self._blocks, self._rollbacks = blocks, rollbacks
        query = self._vectors([text])[0]
        if any(block.shape[1] != len(query) for block in blocks):
            raise ModelError("its vectors have changed length")
        return np.concatenate([np.zeros(0, np.float32), *(block @ query for block in blocks)])[:count]

    def _vectors(self, texts: list[str]) -> Floats:
        model = self.embedder.name
        lookup = "SELECT vector FROM embeddings WHERE model = ? AND digest = ?"
        found = {text: self._db.value(lookup, model, digest_of(text)) for text in texts}
        if missing := [text for text, vector in found.items() if vector is None]:
            if len(missing) > 1:
                emit(Progress(f"Embedding {len(missing)} statements with {model}"))
            made = self.embedder.embed(missing)
            made /= np.maximum(np.linalg.norm(made, axis=1, keepdims=True), 1e-9)
            found |= {text: row.astype("<f2").tobytes() for text, row in zip(missing, made, strict=True)}
            with self._db.transaction():
                rows = [(model, digest_of(text), found[text]) for text in missing]
                self._db.run_many("REPLACE INTO embeddings VALUES (?, ?, ?)", rows)
        if len(set(map(len, found.values()))) > 1:
            raise ModelError("its vectors have changed length")
        return np.array([np.frombuffer(found[text], "<f2") for text in texts], np.float32)
