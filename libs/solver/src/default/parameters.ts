import { parseWith } from '@samkjor/domain';
import { inOrder, rcpParameters } from '@samkjor/rcp';
import { z } from 'zod';

const count = z.int().min(1);
const whole = z.int().min(0);
const positive = z.number().positive();
const share = positive.max(1);

const scheduleParameters = z
  .strictObject({
    /** Of the time that is left, the most for each of the two steps that find the floors, and for listing who could ride with whom. */
    floorsShare: share.default(0.2),
    matchingShare: share.default(0.25),

    /** Where others may drive or ride, somebody who cannot drive is worth so many passengers more. */
    carlessBonus: positive.default(4),
    /** The root is cooled from this share of a passenger's worth, down to this share of the mean prize. */
    firstTemperature: positive.default(0.25),
    rootTemperature: share.default(0.02),
    /** As shares of a typical route's cost: the lowest temperature of the root, and that of a bound. */
    minRootTemperature: share.default(0.004),
    minBoundTemperature: share.default(0.001),
    /** The root's time is spread over its rounds as if so many divided the temperature by e. */
    roundsPerFold: positive.default(3),
    /** At the root's last temperature, while they gain much: the most rounds of local pricing, and then of exact. */
    coldRootRounds: count.default(8),
    exactRootRounds: whole.default(3),
    /** Those exact rounds are left out if the root has taken more than this share of the time. */
    slowRootShare: share.default(0.15),

    /** The relaxation of the number served is cooled from the one temperature to the other, in passengers. */
    firstServedTemperature: positive.default(0.03),
    servedTemperature: positive.default(0.004),
    /** What a typical route's cost is taken to be there, in passengers. */
    servedRouteCost: positive.default(1),
    /** A plan this share below the bound on the number served has a wide gap. */
    wideServedGap: share.default(0.002),
    /** With such a gap, the relaxation of the time starts at this many times the root's temperature. */
    reheating: z.number().min(1).default(4),
    /** There, an unserved passenger may cost up to this many times as much as at the root. */
    maxUnservedCostFactor: z.number().min(1).default(2),
    /** Exact pricing starts with this much work for a driver, which grows by this factor while that leaves a wide pricing gap. */
    firstWork: count.default(8000),
    workGrowth: z.number().gt(1).default(3),
    maxWork: count.default(5_000_000),
    /** Before each round of exact pricing but the first. */
    cutRounds: whole.default(2),
    /** A bound is left once a round could close no more than this share of its gap, or of one route's cost. */
    minTightening: share.default(0.01),
    negligibleGain: share.default(0.01),
    /** The entropy keeps a bound from its best by about this share of a temperature for each driver. */
    entropyLoss: positive.default(0.1),
    /** The factor on a bound's temperature, while that loss matters. */
    boundCooling: positive.lt(1).default(0.5),

    /** Of the time that is left, the most for the root, a round of exact pricing, any other step, and a search of all cars. */
    rootShare: share.default(0.45),
    timePricingShare: share.default(0.8),
    servedPricingShare: share.default(0.25),
    stepShare: share.default(0.06),
    wholeSearchShare: share.default(0.15),
    /** While there is work on the bounds, it gets so many times the search's share of the threads. */
    boundsWeight: positive.default(2),
    /** Of the first search of all cars at once. */
    wholeSweeps: count.default(700),
    /** The searches of all cars and of neighbourhoods share their work by what they gain, but each keeps this share. */
    minSearchShare: positive.max(0.5).default(0.08),
    /** What a gain still counts for when as much work again has been done. */
    payoffMemory: share.default(0.1),

    /** Work is done in slices, between which the threads learn of each other's gains. A run without a clock counts steps. */
    sliceMs: positive.default(150),
    sliceMsPerCar: positive.default(0.1),
    untimedSliceIterations: count.default(150),
    proofSliceMs: positive.default(200),
    untimedProofSteps: count.default(100),
    /** A round of pricing has this many slices for each thread, so that none waits long, but of at least so many drivers. */
    pricingSlices: count.default(6),
    minSliceDrivers: count.default(8),

    /** Branch and price takes a problem of up to so many kinds of trip at once, and a larger one whose gap is small. */
    maxBranchingRows: whole.default(450),
    maxLateBranchingRows: whole.default(2000),
    maxLateBranchingGap: z.number().min(0).max(1).default(0.002),
  })
  .refine(...inOrder('servedTemperature', 'firstServedTemperature'))
  .refine(...inOrder('firstWork', 'maxWork'));

const parameters = rcpParameters.extend({ schedule: scheduleParameters.prefault({}) });

export type DefaultParameters = z.output<typeof parameters>;
export type Tuning = z.input<typeof parameters>;

/** The defaults, with some changed. Throws an error that names any value out of range. */
export function parametersWith(tuning: Tuning = {}): DefaultParameters {
  return parseWith(parameters, tuning);
}
