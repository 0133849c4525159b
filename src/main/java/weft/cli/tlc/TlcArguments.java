package weft.cli.tlc;

import java.io.File;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.Language;
import weft.Options;
import weft.job.settings.SearchSettings;

/** TLC's command line, after that of the JVM if there is one. Bad usage is an illegal argument. */
final class TlcArguments {
    /** The properties that change what TLC finds. */
    private static final Pattern UNSUPPORTED =
            Pattern.compile("user\\.dir|tlc2\\..*(nosymmetry|probabilistic|warning2error|TLCOverrides).*");

    /** Those of the JVM and of TLC. */
    private static final Pattern TUNING =
            Pattern.compile("(java|jdk|sun|file|stdout|stderr|user|util|tla2sany|tlc2)\\..*");

    Options options = Options.defaults();

    /** Those that find the modules, and no more. */
    Options moduleOptions = Options.defaults().language(Language.TLA);

    final Path specification;
    final Path configuration;
    int workers = 1;
    boolean isTool;
    boolean wantsHelp;
    boolean showsOnlyChanges;
    boolean checksLivenessEarly = true;
    Duration progressInterval = Duration.ofMinutes(1);
    final Set<Integer> suppressed = new HashSet<>();

    final List<String> postconditions = new ArrayList<>();

    /** Under the keys by which a model asks for them, such as {@code -Dname}. */
    final SortedMap<String, String> properties = new TreeMap<>();

    /** The flags that were given, and have no effect. */
    final List<String> ignored = new ArrayList<>();

    boolean simulates;
    long seed = ThreadLocalRandom.current().nextLong();

    /** For each worker; 0 if there is no end. */
    long runs;

    /** The start of the names of the files that get the runs. */
    @Nullable
    String runFiles;

    @Nullable
    Path userFile;

    @Nullable
    Path metadir;

    @Nullable
    Path recovered;

    long checkpointMinutes;
    StateDump.@Nullable Request dump;
    final List<TraceDump> traceDumps = new ArrayList<>();

    private final Deque<String> words;
    private @Nullable String module;
    private @Nullable String config;
    private int steps = 100;

    TlcArguments(List<String> given) {
        words = new ArrayDeque<>(given);
        library(Path.of(""));
        while (!words.isEmpty() && !wantsHelp) {
            read(words.pop());
        }
        require(module != null || wantsHelp, "the TLA+ module is missing");
        String stem = Objects.requireNonNullElse(module, "").replaceFirst("\\.tla$", "");
        specification = Path.of(stem + ".tla");
        configuration = config == null ? Path.of(stem + ".cfg") : configuration(config);
        options = options.language(Language.TLA)
                .workers(Math.min(workers, SearchSettings.MOST_WORKERS))
                .config(configuration);
        if (simulates) {
            require(recovered == null, "-recover cannot be used with -simulate");
            require(dump == null, "-dump cannot be used with -simulate; file= saves the runs");
            options = options.runs(allRuns())
                    .depth(steps < 0 || steps == Integer.MAX_VALUE ? Integer.MAX_VALUE : steps + 1)
                    .seed(seed);
        }
    }

    private long allRuns() {
        return runs == 0 || runs > Long.MAX_VALUE / workers ? Long.MAX_VALUE : runs * workers;
    }

    private void library(Path folder) {
        options = options.library(folder);
        moduleOptions = moduleOptions.library(folder);
    }

    /** It is looked for in the working folder and beside the module; there first if the module's path is absolute. */
    private Path configuration(String name) {
        Path here = Path.of(name.endsWith(".tla") ? name : withEnding(name, ".cfg"));
        Path beside = specification.resolveSibling(here);
        return Files.exists(beside) && (specification.isAbsolute() || !Files.exists(here)) ? beside : here;
    }

    private static String withEnding(String name, String ending) {
        return name.endsWith(ending) ? name : name + ending;
    }

    private void read(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        switch (Set.of("-dumptrace", "-postcondition", "-note", "-notebin").contains(lower) ? lower : word) {
            case "-help", "-h", "--help" -> wantsHelp = true;
            case "-config" -> config = value(word);
            case "-workers" ->
                workers = takes("(?i)auto") ? Runtime.getRuntime().availableProcessors() : (int) number(word, 1);
            case "-deadlock" -> options = options.deadlock(false);
            case "-continue" -> options = options.continuing(true);
            case "-inv" -> options = options.invariant(value(word));
            // A run passes through each level, so this first fails where the level is first too high.
            case "-invlevel" ->
                options = options.invariant(
                        "LET _TLC == INSTANCE TLC IN _TLC!TLCGet(\"level\") # " + Math.max(1, number(word, 0)));
            case "-postcondition" -> postcondition(value(word));
            case "-coverage" -> {
                number(word, 0);
                options = options.coverage(true);
            }
            case "-lncheck" -> livenessStrategy(value(word));
            case "-simulate", "-generate" -> simulation();
            case "-depth" -> steps = (int) number(word, -1);
            case "-seed" -> {
                seed = whole(word, value(word), Long.MIN_VALUE, Long.MAX_VALUE);
                options = options.seed(seed);
            }
            case "-tool" -> isTool = true;
            case "-difftrace" -> showsOnlyChanges = true;
            case "-nowarning" -> suppressed.add(Message.WARNING.code);
            case "-suppressMessages" ->
                Stream.of(value(word).split(",", -1))
                        .forEach(code -> suppressed.add((int) whole(word, code, 0, Integer.MAX_VALUE)));
            case "-userFile" -> userFile = Path.of(value(word));
            case "-dump" -> dump(value(word));
            case "-dumptrace" -> traceDump(value(word), value(word));
            case "-metadir" -> metadir = Path.of(value(word));
            case "-checkpoint" -> checkpointMinutes = number(word, 0);
            case "-recover" -> recovered = Path.of(value(word));
            case "--allow-io" -> options = options.allowIo(true);
            case "--time-limit" -> timeLimit(word, value(word));
            case "-cp", "-classpath" -> {
                String path = value(word);
                folders(path).filter(Files::isDirectory).forEach(this::library);
                ignored.add("the Java classes in " + path);
            }
            case "-modelcheck", "-noGenerateSpecTE", "-note", "-noGenerateSpecTEBin", "-notebin", "tlc2.TLC" -> {}
            case "-cleanup", "-gzip", "-terse", "-debug", "-view", "-ea", "-server" -> ignored.add(word);
            case "-generateSpecTE" -> ignored.add(takes("nomonolith") ? word + " nomonolith" : word);
            case "-fp", "-fpbits", "-fpmem", "-aril", "-maxSetSize", "-teSpecOutDir", "-jar" ->
                ignored.add(word + " " + value(word));
            case "-dfid", "-debugger", "-loadTrace", "-messagesAsErrors" -> throw unsupported(word);
            default -> other(word);
        }
    }

    private void other(String word) {
        if (word.startsWith("-D")) {
            String[] parts = word.substring(2).split("=", 2);
            property(word, parts[0], parts.length == 2 ? parts[1] : "");
        } else if (word.startsWith("-X")) {
            ignored.add(word);
        } else if (word.startsWith("--time-limit=")) {
            timeLimit("--time-limit", word.substring(word.indexOf('=') + 1));
        } else {
            require(!word.startsWith("-"), "unrecognized option: " + word);
            require(module == null, "there is more than one input file: " + module + " and " + word);
            module = word;
        }
    }

    private void property(String word, String name, String value) {
        switch (name) {
            case "TLA-Library" -> folders(value).forEach(this::library);
            case "tlc2.TLC.stopAfter" -> timeLimit(word, value);
            case "tlc2.TLC.progressInterval" ->
                progressInterval = Duration.ofSeconds(whole(word, value, 1, Integer.MAX_VALUE));
            default -> {
                if (UNSUPPORTED.matcher(name).matches()) {
                    throw unsupported("-D" + name);
                } else if (TUNING.matcher(name).matches()) {
                    ignored.add(word);
                } else {
                    properties.put("-D" + name, value);
                }
            }
        }
    }

    private static Stream<Path> folders(String path) {
        return Stream.of(path.split(File.pathSeparator, -1))
                .filter(each -> !each.contains("*"))
                .map(Path::of);
    }

    private void timeLimit(String flag, String seconds) {
        require(seconds.matches("\\d{1,9}(\\.\\d+)?"), flag + " takes a number of seconds, not " + seconds);
        options = options.timeLimit(Duration.ofMillis(Math.round(Double.parseDouble(seconds) * 1000)));
    }

    private void livenessStrategy(String name) {
        if (!name.matches("(?i)default|seq|(seq)?final")) {
            throw unsupported("-lncheck " + name);
        }
        checksLivenessEarly = !name.matches("(?i).*final");
    }

    private void postcondition(String reference) {
        require(reference.matches("\\w+!\\w+"), "-postCondition takes Module!Operator, not " + reference);
        String[] parts = reference.split("!", 2);
        postconditions.add("LET _M == INSTANCE " + parts[0] + " IN _M!" + parts[1]);
    }

    private void simulation() {
        simulates = true;
        String next = Objects.requireNonNullElse(words.peek(), "");
        for (String setting : takes("(num|file|stats|sched)=.*") ? next.split(",", -1) : new String[0]) {
            if (setting.startsWith("num=")) {
                runs = whole("num=", setting.substring("num=".length()), 1, Long.MAX_VALUE);
            } else if (setting.startsWith("file=")) {
                runFiles = setting.substring("file=".length());
            } else if (setting.matches("(stats|sched)=.*")) {
                ignored.add("-simulate " + setting);
            } else {
                throw unsupported("-simulate " + setting);
            }
        }
        require(runFiles == null || runs > 0, "-simulate file= needs num= too");
    }

    private void dump(String first) {
        require(!first.startsWith("class,"), "weft does not support -dump class");
        List<String> styles = List.of(first.toLowerCase(Locale.ROOT).split(",", -1));
        if (!styles.get(0).equals("dot") || words.isEmpty()) {
            dump = new StateDump.Request(Path.of(withEnding(first, ".dump")), Set.of());
            return;
        }
        Set<StateDump.Style> chosen = styles.stream()
                .map(name -> named(StateDump.Style.values(), "-dump dot,", name))
                .collect(Collectors.toSet());
        dump = new StateDump.Request(Path.of(withEnding(words.pop(), ".dot")), chosen);
    }

    private void traceDump(String format, String file) {
        // An editor asks for TLC's binary format on every run.
        if (format.equalsIgnoreCase("tlc")) {
            ignored.add("-dumpTrace " + format + " " + file);
        } else {
            traceDumps.add(new TraceDump(named(TraceDump.Format.values(), "-dumpTrace ", format), Path.of(file)));
        }
    }

    private static <E extends Enum<E>> E named(E[] constants, String flag, String name) {
        return Stream.of(constants)
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> unsupported(flag + name));
    }

    /** Takes the next word if it matches. */
    private boolean takes(String pattern) {
        return !words.isEmpty() && words.getFirst().matches(pattern) && words.poll() != null;
    }

    private String value(String flag) {
        require(!words.isEmpty(), flag + " lacks a value");
        return words.pop();
    }

    private long number(String flag, int least) {
        return whole(flag, value(flag), least, Integer.MAX_VALUE);
    }

    private static long whole(String flag, String text, long least, long most) {
        BigInteger number = text.strip().matches("[-+]?\\d{1,30}") ? new BigInteger(text.strip()) : null;
        if (number == null
                || number.bitLength() >= Long.SIZE
                || number.longValue() < least
                || number.longValue() > most) {
            throw new IllegalArgumentException(
                    flag + " takes an integer from " + least + " to " + most + ", not " + text);
        }
        return number.longValue();
    }

    private static IllegalArgumentException unsupported(String what) {
        return new IllegalArgumentException("weft does not support " + what);
    }

    private static void require(boolean isRight, String message) {
        if (!isRight) {
            throw new IllegalArgumentException(message);
        }
    }
}
