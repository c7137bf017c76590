"""Azure OpenAI: the Responses API, with a deployment's name for the model's."""

import os
import re
from typing import TYPE_CHECKING

from solvita.core.errors import ModelError
from solvita.llm.providers.hosted import Options
from solvita.llm.providers.openai import OpenAIModel

if TYPE_CHECKING:
    from openai import AsyncOpenAI

API_VERSION = "2025-04-01-preview"


class AzureModel(OpenAIModel):
    key_variables = ("AZURE_OPENAI_API_KEY", "AZURE_OPENAI_AD_TOKEN")

    def connect(self, variable: str, key: str, options: Options) -> "AsyncOpenAI":
        endpoint = self.base_url or os.environ.get("AZURE_OPENAI_ENDPOINT")
        if not endpoint:
            raise ModelError(f"There is no endpoint for {self.name}. Set AZURE_OPENAI_ENDPOINT, or give --base-url.")
        from openai import AsyncAzureOpenAI

        credential: Options = {"api_key" if variable == "AZURE_OPENAI_API_KEY" else "azure_ad_token": key}
        return AsyncAzureOpenAI(
            azure_endpoint=re.sub(r"/openai(/v1)?/?$", "", endpoint),
            api_version=os.environ.get("OPENAI_API_VERSION") or API_VERSION,
            **credential,
            **options,
        )
