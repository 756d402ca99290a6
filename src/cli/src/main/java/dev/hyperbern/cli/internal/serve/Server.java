package dev.hyperbern.cli.internal.serve;

import dev.hyperbern.cli.internal.terminal.Cures;
import dev.hyperbern.cli.internal.terminal.ExitCode;
import dev.hyperbern.cli.internal.terminal.Failure;
import dev.hyperbern.cli.internal.terminal.JsonLine;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.error.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Reads requests, runs them side by side, and writes each answer when it is ready. */
final class Server {
    private static final String FOLDER = "folder";

    /** Further requests wait their turn. */
    private static final int MOST_AT_ONCE =
            Math.max(16, 2 * Runtime.getRuntime().availableProcessors());

    private static final long PROBE_MILLIS = 500;

    private final Commands commands;
    private final List<String> names;
    private final Terminal terminal;
    private final PrivateFolder folder;

    /** This kind of pool reuses the thread that was busy last, whose buffers are warm. */
    private final ExecutorService threads = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("request").daemon().factory());

    private final Set<Call> unanswered = new LinkedHashSet<>();
    private final Queue<Call> waiting = new ArrayDeque<>();
    private int running;
    private volatile boolean heard = true;

    Server(Commands commands, Terminal terminal, PrivateFolder folder) {
        this.commands = commands;
        this.terminal = terminal;
        this.folder = folder;
        names = new ArrayList<>(commands.names());
        names.add(FOLDER);
    }

    int serve() {
        Lines lines = new Lines(terminal.in());
        while (heard && lines.hasNext()) {
            try {
                lines.next().map(Request::read).ifPresent(this::accept);
            } catch (OutOfMemoryError e) {
                String id = Request.read(lines.head()).id();
                send(Call.refusal(id, ExitCode.LIMIT, Cures.outOfMemory("the request does not fit in memory")));
            }
        }
        finishWhileHeard();
        threads.shutdown();
        return ExitCode.DONE;
    }

    private void accept(Request request) {
        try {
            if (request.fault().isPresent()) {
                throw new InputException(request.fault().get());
            } else if (request.cancel().isPresent()) {
                cancel(request.cancel().get());
            } else if (!names.contains(request.command())) {
                throw new InputException(
                        "there is no command '" + request.command() + "'; choose from " + String.join(", ", names));
            } else if (request.command().equals(FOLDER)) {
                String result = new JsonLine().text(FOLDER, folder.path()).toString();
                send(Call.answer(request.id(), ExitCode.DONE, List.of(result), List.of()));
            } else {
                start(new Call(request, this::send));
            }
        } catch (InputException e) {
            send(Call.refusal(request.id(), ExitCode.BAD_INPUT, Cures.failure(e)));
        }
    }

    private synchronized void cancel(String id) {
        unanswered.stream().filter(call -> call.id().equals(id)).forEach(Call::cancel);
    }

    private synchronized void start(Call call) {
        unanswered.add(call);
        waiting.add(call);
        if (running < MOST_AT_ONCE) {
            running++;
            threads.execute(this::work);
        }
    }

    private void work() {
        for (Optional<Call> call = take(); call.isPresent(); call = take()) {
            answer(call.get());
        }
    }

    private synchronized Optional<Call> take() {
        if (waiting.isEmpty()) {
            running--;
        }
        return Optional.ofNullable(waiting.poll());
    }

    /** Whatever goes wrong, the client must not be left waiting. */
    private void answer(Call call) {
        try {
            send(call.run(commands));
        } catch (OutOfMemoryError e) {
            send(Call.refusal(call.id(), ExitCode.LIMIT, Cures.outOfMemory("the answer does not fit in memory")));
        } catch (RuntimeException | Error e) {
            send(Call.refusal(call.id(), ExitCode.BACKEND, new Failure("internal error, please report it: " + e)));
        } finally {
            synchronized (this) {
                unanswered.remove(call);
                notifyAll();
            }
        }
    }

    private void send(JsonLine line) {
        write(line + "\n");
    }

    private void write(String text) {
        synchronized (terminal) {
            terminal.out().print(text);
            heard = terminal.flush();
        }
    }

    /**
     * A script that pipes requests in still gets its answers, but a client that was killed must not leave a search
     * running. Only a write can tell the two apart, and a space does no harm before a line of JSON.
     */
    private synchronized void finishWhileHeard() {
        try {
            while (heard && !unanswered.isEmpty()) {
                int before = unanswered.size();
                wait(PROBE_MILLIS);
                if (unanswered.size() == before) {
                    write(" ");
                }
            }
            unanswered.forEach(Call::cancel);
            long deadline = System.currentTimeMillis() + PROBE_MILLIS;
            while (!unanswered.isEmpty() && System.currentTimeMillis() < deadline) {
                wait(PROBE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
