"""From a Stock to the engine's inputs. Taking data through here records what was assumed."""
