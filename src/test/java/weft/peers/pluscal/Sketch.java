package weft.peers.pluscal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An algorithm as a tree, which can be written in either syntax, and made smaller. */
record Sketch(boolean hasBraces, String options, String opening, String variables, List<Part> routines) {
    /** Stands for the target of a goto, and is followed by a digit that picks one of the routine's labels. */
    static final String TARGET = "?";

    enum Kind {
        SIMPLE,
        IF,
        WHILE,
        EITHER,
        WITH,
        MACRO,
        PROCEDURE,
        PROCESS,
        BODY
    }

    /**
     * A statement or a routine.
     *
     * @param prefix a label with its colon, or the fairness of a process
     * @param extra the variables of a routine
     */
    record Part(Kind kind, String prefix, String head, String extra, List<List<Part>> blocks) {
        Part withPrefix(String other) {
            return new Part(kind, other, head, extra, blocks);
        }

        Part withBlock(int index, List<Part> block) {
            return new Part(kind, prefix, head, extra, replaced(blocks, index, List.of(block)));
        }

        Stream<String> labels() {
            return blocks.stream()
                    .flatMap(List::stream)
                    .flatMap(part -> Stream.concat(Stream.of(part.prefix.replaceAll(":.*", "")), part.labels()))
                    .filter(label -> !label.isEmpty());
        }
    }

    /** The comment that holds it. */
    String text() {
        String define = "Next3(n) == (n + 1) % 3  Low == x < 2";
        return "(* " + options + "\n" + opening + (hasBraces ? " {\n" : "\n") + variables
                + (hasBraces ? "define { " + define + " }\n" : "define " + define + " end define;\n")
                + routines.stream().map(this::routine).collect(Collectors.joining())
                + (hasBraces ? "}" : "end algorithm") + " *)\n";
    }

    private String routine(Part routine) {
        String word = routine.kind.name().toLowerCase(Locale.ROOT);
        String head = routine.kind == Kind.PROCESS && hasBraces ? "(" + routine.head + ")" : routine.head;
        String body = block(routine.blocks.get(0), "");
        String text = routine.kind == Kind.BODY
                ? (hasBraces ? "{\n" + body + "}\n" : "begin\n" + body)
                : routine.prefix + word + " " + head + " " + routine.extra
                        + (hasBraces ? "{\n" + body + "}\n" : "begin\n" + body + "end " + word + ";\n");
        List<String> targets =
                Stream.concat(routine.labels(), Stream.of("Done")).toList();
        for (int digit = 0; digit < 10; digit++) {
            text = text.replace(TARGET + digit, targets.get(digit % targets.size()));
        }
        return text;
    }

    private String block(List<Part> block, String indent) {
        return block.stream()
                .map(part -> indent + "  " + part.prefix + statement(part, indent + "  ") + ";\n")
                .collect(Collectors.joining());
    }

    private String statement(Part part, String indent) {
        List<String> blocks =
                part.blocks.stream().map(block -> branch(block, indent)).toList();
        String head = hasBraces ? "(" + part.head + ")" : part.head;
        return switch (part.kind) {
            case IF -> "if " + head + word(" then") + String.join("else", blocks) + word("end if");
            case WHILE -> "while " + head + word(" do") + blocks.get(0) + word("end while");
            case WITH -> "with " + head + word(" do") + blocks.get(0) + word("end with");
            case EITHER -> "either" + String.join("or", blocks) + word("end either");
            default -> part.head;
        };
    }

    private String branch(List<Part> block, String indent) {
        Part first = block.get(0);
        if (hasBraces && block.size() == 1 && first.kind == Kind.SIMPLE && first.head.length() % 2 == 0) {
            return " " + first.prefix + first.head + " ";
        }
        return (hasBraces ? " {\n" : "\n") + block(block, indent) + indent + (hasBraces ? "} " : "");
    }

    private String word(String text) {
        return hasBraces ? "" : text;
    }

    /** The algorithms that each lack one thing: an option, a routine, a statement, a label or some fairness. */
    List<Sketch> smaller() {
        List<Sketch> all = new ArrayList<>();
        if (!options.isEmpty()) {
            all.add(new Sketch(hasBraces, "", opening, variables, routines));
        }
        if (opening.contains("fair")) {
            all.add(new Sketch(hasBraces, options, opening.replace("fair ", ""), variables, routines));
        }
        smaller(routines, false).forEach(less -> all.add(new Sketch(hasBraces, options, opening, variables, less)));
        return all;
    }

    private static Stream<List<Part>> smaller(List<Part> parts, boolean areStatements) {
        return IntStream.range(0, parts.size()).boxed().flatMap(i -> {
            Part part = parts.get(i);
            List<List<Part>> ways = new ArrayList<>(parts.size() > 1 ? List.of(List.of()) : List.of());
            ways.addAll(areStatements ? part.blocks : List.of());
            if (!part.prefix.isEmpty()) {
                ways.add(List.of(
                        part.withPrefix(part.prefix.matches(".*[-+] ") ? part.prefix.replaceAll("[-+]", "") : "")));
            }
            for (int j = 0; j < part.blocks.size(); j++) {
                int index = j;
                smaller(part.blocks.get(j), true).forEach(block -> ways.add(List.of(part.withBlock(index, block))));
            }
            return ways.stream().map(way -> replaced(parts, i, way));
        });
    }

    private static <T> List<T> replaced(List<T> list, int index, List<T> others) {
        List<T> all = new ArrayList<>(list.subList(0, index));
        all.addAll(others);
        all.addAll(list.subList(index + 1, list.size()));
        return all;
    }
}
