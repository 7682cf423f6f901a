"""Sends one prompt to Kedge and prints the reply: python3 rpc_client.py "What does this project do?" [agent flags]"""

import json
import subprocess
import sys


def main(message, *flags):
    command = ["agent", "--mode", "rpc", *flags]
    # Leaving this block closes the agent's input, so it saves the session and exits.
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as agent:

        def send(**record):
            agent.stdin.write(json.dumps(record).encode() + b"\n")
            agent.stdin.flush()

        send(id="1", type="prompt", message=message)
        for line in agent.stdout:  # Bytes, so that only LF ends a line.
            record = json.loads(line)
            kind = record["type"]
            if kind == "response" and not record["success"]:
                return record["error"]
            if kind == "message_update" and record["assistantMessageEvent"]["type"] == "text_delta":
                print(record["assistantMessageEvent"]["delta"], end="", flush=True)
            elif kind == "extension_ui_request" and record["method"] == "notify":
                print(record["message"], file=sys.stderr)
            elif kind == "extension_ui_request":  # Says no to every approval and question.
                send(type="extension_ui_response", id=record["id"], cancelled=True)
            elif kind == "agent_settled":
                print()
                return 0 if record["outcome"]["status"] == "completed" else 1
    return "The agent ended before the run did."


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
