package weft.explore;

import java.util.OptionalLong;
import weft.source.Site;

/**
 * How often a site has been used.
 *
 * @param taken the transitions in which it took part
 * @param found those of them that were the first to reach their targets; empty where no states are kept
 */
public record SiteCount(Site site, long taken, OptionalLong found) {}
