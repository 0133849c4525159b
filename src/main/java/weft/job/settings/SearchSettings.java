package weft.job.settings;

import java.nio.file.Path;

/**
 * What a search in this process may use.
 *
 * @param memory the bytes for states, beyond which they move to the scratch folder
 * @param maxScratch the bytes that they may take there, or 0 for a share of the free space
 */
public record SearchSettings(int workers, long maxStates, long memory, Path scratch, long maxScratch) {
    public static final int MOST_WORKERS = 256;

    public SearchSettings with(int otherWorkers, long otherMaxStates) {
        return new SearchSettings(otherWorkers, otherMaxStates, memory, scratch, maxScratch);
    }
}
