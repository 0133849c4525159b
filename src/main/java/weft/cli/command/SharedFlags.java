package weft.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.Language;
import weft.Options;
import weft.load.Languages;

/** The groups of flags that several commands have. */
final class SharedFlags {
    private SharedFlags() {}

    /** Those of every command, for reading and evaluating a model. */
    static Flags ofModel(String description, String... examples) {
        Flags flags = new Flags(description, examples);
        flags.flag(20, "--config FILE", "A TLC configuration; by default MODEL.cfg, if it exists.")
                .one(Path.class, Options::config);
        flags.flag(26, "--size TYPE=N", "The size of an Ivy type in the finite instance. Repeats.")
                .many(String.class, SharedFlags::size);
        flags.flag(21, "--set NAME=VALUE", "The value of a TLA+ constant. Repeats.")
                .many(String.class, SharedFlags::set);
        flags.flag(30, "--library DIR", "Where else to look for modules and includes. Repeats.")
                .many(Path.class, Options::library);
        flags.flag(30, "--module NAME", "Which model to take from a document that holds several.")
                .one(String.class, Options::module);
        flags.flag(31, "--retranslate", "Use the PlusCal algorithm, and not its stored translation.")
                .toggle(options -> options.retranslate(true));
        flags.flag(39, "--time-limit SECONDS", "Stop then, with the verdict incomplete.")
                .one(Double.class, (options, seconds) -> options.timeLimit(duration(seconds)));
        flags.flag(32, "--allow-io", "Let a TLA+ model write files and run commands.")
                .toggle(options -> options.allowIo(true));
        flags.flag(51, "--workers N", "Threads; all cores by default.").one(Integer.class, Options::workers);
        String languages = Languages.keys() + ". By default the file's ending decides, or else its content.";
        flags.flag(52, "--language NAME", languages).one(Language.class, Options::language);
        flags.flag(53, "--plain", "Use no cache or shortcut. It is slower; the answer is the same.")
                .toggle(options -> options.plain(true));
        flags.flag(60, "--max-depth N", "Nested calls, past which rules are taken to loop.")
                .one(Integer.class, Options::maxDepth);
        flags.flag(61, "--max-rewrites N", "Rewrites in one evaluation, likewise.")
                .one(Long.class, Options::maxRewrites);
        return flags;
    }

    private static Options size(Options options, String size) {
        Flags.require(size.matches("[^=]+=\\s*\\d{1,9}"), "--size takes TYPE=N, not " + size);
        String[] parts = size.split("=", 2);
        return options.size(parts[0].strip(), Integer.parseInt(parts[1].strip()));
    }

    private static Options set(Options options, String setting) {
        int sign = setting.indexOf('=');
        Flags.require(sign >= 1, "--set takes NAME=VALUE, not " + setting);
        return options.set(setting.substring(0, sign).strip(), setting.substring(sign + 1));
    }

    /** For a command that explores the states of a model. */
    static void search(Flags flags) {
        flags.flag(41, "--tau NAME", "The hidden action in Aldebaran files: tau, the default, or i as CADP has it.")
                .one(String.class, SharedFlags::tau);
        flags.flag(22, "--spec NAME", "The TLA+ specification; by default Spec, or else Init and Next.")
                .one(String.class, Options::spec);
        flags.flag(25, "--constraint X", "Explore only the states where X, a name or an expression, holds. Repeats.")
                .many(String.class, Options::constraint);
        flags.flag(62, "--max-enumeration N", "Attempts, past which a sum is taken to be unbounded.")
                .one(Integer.class, Options::maxEnumeration);
        flags.flag(63, "--max-unfolding N", "Calls without an action, past which recursion is taken to be unguarded.")
                .one(Integer.class, Options::maxUnfolding);
    }

    private static Options tau(Options options, String name) {
        Flags.require(name.equals("tau") || name.equals("i"), "--tau takes tau or i, not " + name);
        return options.tauAsI(name.equals("i"));
    }

    /** For one that also holds those states to invariants. */
    static void searchWithInvariants(Flags flags) {
        search(flags);
        flags.flag(23, "--invariant X", "Check that X, a name or an expression, holds in every state. Repeats.")
                .many(String.class, Options::invariant);
    }

    static void maxStates(Flags flags) {
        flags.flag(40, "--max-states N", "Stop at N states, with the verdict incomplete.")
                .one(Long.class, Options::maxStates);
    }

    static void coverage(Flags flags) {
        flags.flag(9, "--coverage", "Count how often each action is taken.").toggle(options -> options.coverage(true));
    }

    /** Which actions are visible. */
    static void visibility(Flags flags) {
        flags.flag(10, "--hide NAMES", "Hide these actions; commas part the names.")
                .splitAtCommas()
                .many(String.class, (options, name) -> options.hide(name.strip()));
        flags.flag(11, "--keep NAMES", "Hide all actions but these.")
                .splitAtCommas()
                .many(String.class, (options, name) -> options.keep(name.strip()));
    }

    /** For a search that outgrows memory, patience or one machine. */
    static void scale(Flags flags) {
        maxStates(flags);
        String scratch = "Where they move to, and Spark's checkpoints go; by default the temporary folder.";
        flags.flag(43, "--scratch DIR", scratch).one(Path.class, SharedFlags::scratch);
        flags.flag(42, "--memory SIZE", "Memory for states, such as 500m or 8g. The rest move to disk.")
                .one(String.class, (options, size) -> options.memory(bytes("--memory", size)));
        flags.flag(43, "--max-scratch SIZE", "The room for them there; by default a quarter of the free space.")
                .one(String.class, (options, size) -> options.maxScratch(bytes("--max-scratch", size)));
        String checkpoint = "Save the search here, at intervals and on Ctrl-C. The same command resumes.";
        flags.flag(44, "--checkpoint DIR", checkpoint).one(Path.class, Options::checkpoint);
        flags.refuse(
                () -> flags.has("--checkpoint-every") && !flags.has("--checkpoint"),
                "--checkpoint-every needs --checkpoint");
        flags.flag(45, "--checkpoint-every SECONDS", "The time between saves; 10 by default.")
                .one(Double.class, (options, seconds) -> options.checkpointEvery(duration(seconds)));
        flags.flag(46, "--spark MASTER", "Search on Apache Spark, as in local[2] or spark://host:7077.")
                .one(String.class, Options::spark);
    }

    private static Options scratch(Options options, Path folder) {
        Flags.require(Files.isDirectory(folder), "--scratch takes a folder, and " + folder + " is none");
        return options.scratch(folder);
    }

    static long bytes(String flag, String size) {
        Matcher parts =
                Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d+)?) ?([kmgt])i?b?").matcher(size);
        Flags.require(parts.matches(), flag + " takes a size such as 500m or 8g, not " + size);
        int bits = 10 * " kmgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT));
        return (long) Math.scalb(Double.parseDouble(parts.group(1)), bits);
    }

    static Duration duration(double seconds) {
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
