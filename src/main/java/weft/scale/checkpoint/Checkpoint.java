package weft.scale.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.explore.Counts;
import weft.explore.Search;
import weft.io.IoErrors;
import weft.next.TransitionSystem;
import weft.scale.wire.WireReader;
import weft.source.Problem;
import weft.source.Refusal;

/**
 * A folder with a manifest and a journal for each of a job's searches. Nothing in it changes before it has been found whole
 * and of the same job. A failure to write is thrown as an {@link UncheckedIOException}, and leaves the last save as it was.
 */
public final class Checkpoint implements AutoCloseable {
    private static final String MANIFEST = "weft.checkpoint";

    /** The folder within an outdated checkpoint that holds the one in its place. */
    private static final String SUCCESSOR = "afresh";

    private static final String OTHER_MODEL = "is of another model, or the model's files have changed since";
    private static final int LARGEST_MANIFEST = 16 << 20;

    private final Path folder;
    private final Duration interval;
    private final List<JournalFile> files = new ArrayList<>();
    private @Nullable Manifest manifest;
    private List<String> texts = List.of();
    private int searches;

    /** How many journals of an earlier version have passed their audit. */
    private int audited;

    private Checkpoint(Path folder, Duration interval) {
        this.folder = folder;
        this.interval = interval;
    }

    public static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(MANIFEST));
    }

    /** Makes the folder if need be. Refuses a checkpoint that is damaged or in use. */
    public static Checkpoint open(Path folder, Duration interval) {
        if (Files.exists(folder.resolve(SUCCESSOR).resolve(MANIFEST))) {
            return open(folder.resolve(SUCCESSOR), interval);
        }
        Checkpoint checkpoint = new Checkpoint(folder, interval);
        try {
            IoErrors.attempt(checkpoint::load, checkpoint::cannotKeep);
            return checkpoint;
        } catch (RuntimeException e) {
            checkpoint.close();
            throw e;
        }
    }

    private void load() throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new FileSystemException(folder.toString(), null, "it is no folder");
        }
        Files.createDirectories(folder);
        Path path = folder.resolve(MANIFEST);
        if (!Files.exists(path) && Files.exists(journalPath(0)) && Files.size(journalPath(0)) > 0) {
            throw unusable("is damaged: " + MANIFEST + " is missing");
        }
        // The first journal is there before any manifest, and is the lock.
        if (!openJournal(Files.exists(path)).tryLock()) {
            throw unusable("is in use by another run");
        }
        if (!Files.exists(path)) {
            return;
        }
        try (InputStream in = Files.newInputStream(path)) {
            manifest = Manifest.parse(in.readNBytes(LARGEST_MANIFEST), this::unusable);
        }
        for (int i = 0; i < journals().size(); i++) {
            (i == 0 ? files.get(0) : openJournal(true)).verify(journals().get(i), this::unusable);
        }
    }

    private Path journalPath(int index) {
        return folder.resolve("search-" + (index + 1) + ".journal");
    }

    private JournalFile openJournal(boolean mustExist) throws IOException {
        Path path = journalPath(files.size());
        if (mustExist && !Files.exists(path)) {
            throw unusable("is damaged: " + path.getFileName() + " is missing");
        }
        files.add(new JournalFile(path));
        return files.get(files.size() - 1);
    }

    /**
     * Says whose checkpoint this is, and refuses if it is another's.
     *
     * @param isCorrected whether the model may have meant something else to an earlier version, or had fewer files
     */
    public void claim(List<String> texts, List<String> settings, boolean isCorrected) {
        this.texts = texts;
        Manifest wanted = Manifest.of(texts, settings);
        Manifest saved = Objects.requireNonNullElse(manifest, wanted);
        boolean awaitsAudit = isCorrected && !saved.isCurrent();
        if (!awaitsAudit && !saved.model().equals(wanted.model())) {
            throw unusable(OTHER_MODEL);
        }
        if (!saved.settings().equals(wanted.settings())) {
            throw unusable("was made with other options: " + String.join(" ", saved.settings()));
        }
        manifest = awaitsAudit ? saved : saved.upgraded(texts);
    }

    public boolean holdsWork() {
        return journals().stream().anyMatch(each -> each.bytes() > 0);
    }

    public Path folder() {
        return folder;
    }

    /** Whether an earlier version wrote the journal of the job's next search. */
    public boolean needsAudit() {
        return !manifest().isCurrent() && searches < journals().size();
    }

    /** Audits that journal. If that is cut short, the search goes without one. Once all have passed, the checkpoint is of this version. */
    public Audit.Result audit(TransitionSystem system, Search.Request request, Consumer<Counts> progress) {
        Manifest.Extent saved = journals().get(searches);
        Audit.Result result = Audit.of(content(searches), system, request, progress);
        files.get(searches).rewind();
        if (result == Audit.Result.SAME) {
            manifest = ++audited == journals().size() ? manifest().upgraded(texts) : manifest;
            // What the earlier search noticed was numbered in its own way.
            BitSet noticed = system.coverage().toBits();
            Manifest.Extent passed = new Manifest.Extent(saved.bytes(), saved.checksum(), noticed);
            manifest = manifest().with(searches, passed);
            if (manifest().isCurrent()) {
                IoErrors.attempt(() -> publish(searches, passed), this::cannotKeep);
            }
        } else if (result == Audit.Result.CUT_SHORT) {
            searches++;
        }
        return result;
    }

    /**
     * For one that has failed its audit: leaves it as it is, and gives an empty one within its folder, which takes its place
     * from now on. Refuses if the failure may be that of another model.
     */
    public Checkpoint successor() {
        if (!manifest().isOfModelAmong(texts)) {
            throw unusable(OTHER_MODEL);
        }
        Checkpoint next = open(folder.resolve(SUCCESSOR), interval);
        next.searches = searches;
        close();
        return next;
    }

    private WireReader content(int index) {
        return new WireReader(() -> {
            try {
                return files.get(index).nextPiece();
            } catch (IOException e) {
                throw cannotKeep(e);
            }
        });
    }

    /** Runs the job's next search with its journal, and saves however that ends. */
    public Search.Outcome search(TransitionSystem system, Search.Request request, Consumer<Counts> progress) {
        int index = searches++;
        while (index >= journals().size()) {
            IoErrors.attempt(this::addJournal, this::cannotKeep);
        }
        Manifest.Extent saved = journals().get(index);
        system.coverage().adopt(saved.coverage());
        if (saved.bytes() > 0 && saved.coverage().isEmpty()) {
            system.coverage().adoptUnrecorded();
        }
        try (Recorder recorder = new Recorder(index, system)) {
            return Search.run(
                    system,
                    request,
                    progress,
                    () -> new JournalCodec(system, request, content(index), recorder::append));
        }
    }

    private void addJournal() throws IOException {
        if (journals().size() == files.size()) {
            openJournal(false);
        }
        publish(journals().size(), new Manifest.Extent(0, 0, new BitSet()));
    }

    private final class Recorder implements AutoCloseable {
        private final int index;
        private final TransitionSystem system;
        private long lastSave = System.nanoTime();
        private boolean isUnsaved;

        Recorder(int index, TransitionSystem system) {
            this.index = index;
            this.system = system;
        }

        void append(byte[] sources) {
            IoErrors.attempt(() -> files.get(index).append(sources), Checkpoint.this::cannotSave);
            isUnsaved = true;
            if (Duration.ofNanos(System.nanoTime() - lastSave).compareTo(interval) >= 0) {
                save();
            }
        }

        private void save() {
            // After a sync has failed, a second one may succeed without the data.
            isUnsaved = false;
            BitSet noticed = system.coverage().toBits();
            IoErrors.attempt(() -> publish(index, files.get(index).sync(noticed)), Checkpoint.this::cannotSave);
            lastSave = System.nanoTime();
        }

        @Override
        public void close() {
            if (isUnsaved) {
                save();
            }
        }
    }

    private List<Manifest.Extent> journals() {
        return manifest().journals();
    }

    private Manifest manifest() {
        return Objects.requireNonNull(manifest);
    }

    /** If a power cut undoes the move, the manifest before it still holds, so the folder itself needs no sync. */
    private void publish(int index, Manifest.Extent extent) throws IOException {
        Manifest next = manifest().with(index, extent);
        Path draft = folder.resolve(MANIFEST + ".new");
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            out.write(next.toBytes());
            out.getFD().sync();
        }
        Files.move(draft, folder.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
        manifest = next;
    }

    private UncheckedIOException cannotSave(IOException e) {
        return IoErrors.unchecked("the checkpoint cannot be saved in " + folder, e);
    }

    /** The reason completes a sentence about a checkpoint. */
    private Refusal unusable(String reason) {
        return Problem.error("the checkpoint in " + folder + " " + reason)
                .note("it has been left as it is; to start afresh, name another folder")
                .refusal();
    }

    private Refusal cannotKeep(IOException e) {
        DeepStack.checkInterrupt();
        return IoErrors.cannot("keep a checkpoint in " + folder, e);
    }

    @Override
    public void close() {
        files.forEach(file -> IoErrors.attempt(file::close, this::cannotSave));
    }
}
