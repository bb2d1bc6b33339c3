package basins.internal.chain;

import java.io.Serializable;

/**
 * One chain's orders.
 *
 * @param allowance the most evaluations it may spend
 * @param lanes how many points of a round it may evaluate on speculation
 * @param heat the index of the first chain that it races with; its own if it runs by itself
 * @param horizon the chains below this index were reduced when it was planned
 */
public record ChainTask(
    long index, Opening opening, long allowance, int lanes, long heat, long horizon)
    implements Serializable {}
