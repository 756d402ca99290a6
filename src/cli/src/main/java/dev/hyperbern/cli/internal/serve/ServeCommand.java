package dev.hyperbern.cli.internal.serve;

import dev.hyperbern.cli.internal.terminal.Action;
import dev.hyperbern.cli.internal.terminal.Terminal;
import picocli.CommandLine.Command;

/** The resident engine. */
@Command(
        description = "Stay resident and warm: answer a JSON request on each line of standard input, until it closes.",
        footer = {
            "%nExample, with a request to type (docs/reference/library.md has the whole protocol):",
            "  hyperbern serve",
            "  {\"id\": 1, \"command\": \"bound\", \"args\": [\"x^2\", \"--box\", \"[0,1]\"]}"
        })
public final class ServeCommand implements Action {
    private final Commands commands;

    public ServeCommand(Commands commands) {
        this.commands = commands;
    }

    @Override
    public int run(Terminal terminal) {
        try (PrivateFolder folder = new PrivateFolder()) {
            return new Server(commands, terminal, folder).serve();
        }
    }
}
