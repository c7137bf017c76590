"""Azure OpenAI: the Responses API, with a deployment's name for the model's."""

import os
import re
from typing import TYPE_CHECKING

from solvita.core.errors import ModelError
from solvita.llm.providers.hosted import Options, is_web_address
from solvita.llm.providers.openai import OpenAIModel, client_for_other_server

if TYPE_CHECKING:
    from openai import AsyncOpenAI


class AzureModel(OpenAIModel):
    key_variables = ("AZURE_OPENAI_API_KEY", "AZURE_OPENAI_AD_TOKEN")
    endpoint_variable = "AZURE_OPENAI_ENDPOINT"

    def connect(self, variable: str, key: str, options: Options) -> "AsyncOpenAI":
        endpoint = self.base_url or os.environ.get(self.endpoint_variable, "")
        if not is_web_address(endpoint):
            raise ModelError(f"{self.name} needs a web address. Set AZURE_OPENAI_ENDPOINT, or give --base-url.")
        # Azure's portal shows the address of a whole call, of which only the start is wanted.
        root = re.sub(r"(?<!/)/openai(/.*)?$", "", endpoint).rstrip("/")
        if not (version := os.environ.get("OPENAI_API_VERSION")):
            return client_for_other_server(f"{root}/openai/v1", key, options)
        from openai import AsyncAzureOpenAI

        credential: Options = {"api_key" if variable == "AZURE_OPENAI_API_KEY" else "azure_ad_token": key}
        return AsyncAzureOpenAI(azure_endpoint=root, api_version=version, **credential, **options)
