package weft.peers.specs;

import weft.Answer;

/** What two checkers must agree on: the counts of an ok, and the length of a shortest counterexample. */
final class Summary {
    private Summary() {}

    static String ok(long states, long depth) {
        return "OK " + states + " states, depth " + (states == 0 ? 0 : depth);
    }

    static String of(Answer answer) {
        return switch (answer.verdict()) {
            case OK -> ok(answer.states().orElseThrow(), answer.depth().orElseThrow());
            case LIVENESS -> "LIVENESS";
            case ERROR -> "ERROR " + answer.diagnostics();
            default -> answer.verdict() + " " + answer.trace().size();
        };
    }
}
