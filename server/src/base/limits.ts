/**
 * The numbers that decide what Tacit reads, finds and offers. Those that users can change are in `settings.ts`, and
 * those that only lay out text stand beside the code that prints it.
 */

// Which files are read.

/** A larger file is generated data, and would cost its whole project time and memory. */
export const maxFileMegabytes = 10;
/** Deeper code overflows the stack, in the compiler or in a rule. */
export const maxNesting = 1000;
/** No file with fewer bytes can hold up the compiler, so those are not read in advance. */
export const harmlessFileSize = 16_000;
/** Imports stand at the top, so this much of a file that Tacit cannot parse is enough to find them. */
export const importScanBytes = 1_000_000;
/** Fewer files under a foreign copyright are single contributions, not a copied library. */
export const minCopiedFiles = 5;
/** A copied library lies in one folder, apart from the odd stray file. */
export const copiedShareInFolder = 0.9;

// How far a search goes. Past these limits, Tacit uses another method or says less.

/** After an edit only a few names are looked up, and asking every file is cheaper than indexing them all. */
export const unindexedLookUps = 40;
/** Levels of a type that are searched for a failed import. Each level costs a round trip. */
export const maxUnresolvedDepth = 4;
/** Following values by name pays for a few shapes. For more, every file is in reach anyway. */
export const maxFollowedShapes = 60;
/** Past this many mentions, following values by name costs more than asking about every expression. */
export const maxFollowedMentions = 20_000;
/** Mentions that a rule follows to find one conversion as evidence, since rules run after every edit. */
export const maxEvidenceMentions = 400;
/** The same for a generic interface, which has many more candidates, nearly all of them false. */
export const maxGenericMentions = 100;
/** Values are followed into this many containers, as in `Promise<Job[]>`. More are rare, and slow to search. */
export const maxContainerDepth = 2;
/** An object literal with more fields is a table of data, and holds no collaborators. */
export const maxLiteralFields = 30;
/** In a project up to this size, a hover can afford to tell `used` from `matches` for any type. */
export const smallProjectCharacters = 500_000;
/** In a larger one, it does so while no more nodes than this may hold the values. */
export const maxHoverMentions = 3000;
/** Resolving a read checks the code around it. If a name has more reads, a hover counts those of one file. */
export const maxHoverReads = 300;
/** For a map of more types, it is cheaper to go through the whole project once. */
export const maxTypesAskedSingly = 30;
/** Recursive types have no last level, and nobody reads a longer path to a mismatch. */
export const maxMismatchDepth = 8;
/** The pairs of object types that one explanation may open, since library types lead on to thousands. */
export const maxMismatchTypes = 30;
/** The source that a hover may have checked on the mere chance of an error. */
export const speculativeCheckCharacters = 600_000;
/** Each existing interface that might replace a wide type is compared member by member, so only the best are. */
export const maxCoverCandidates = 6;
/** Enough to get from a field to its constructor's parameter, a test's variable and the helper that fills it. */
export const maxStepsToCast = 3;
/** Data that has gone through more variables since it was parsed has usually been checked on the way. */
export const maxVariablesToSource = 3;
/** A loop such as `node = node.next` would make the path to a needed member endless. */
export const maxDemandPath = 8;
/** The compiler checks this much source sooner than Tacit can shortlist its type parameters. */
export const smallCheckCharacters = 100_000;
/** Levels of the types around an error that are searched for the one that it is about. Each costs a round trip. */
export const maxNearbyDepth = 5;
/** Types on each of those levels, since a library type can have hundreds of members. */
export const maxNearbyTypes = 120;
/** A proposed constraint is tried on this many callers' files, to stay quick. The verifier checks them all. */
export const maxTrialCallerFiles = 5;
/** Each class is compared member by member, so only those with the most names in common are. */
export const maxComparedClasses = 30;
/** A recursive result type has no last level, and a deeper default value is no longer readable. */
export const maxResultDepth = 3;
/** A generic type can expand for ever without repeating, so a guard stops looking into it here. */
export const maxGuardDepth = 8;
/** A type that needs more guards than this wants a schema library. */
export const maxGuards = 60;

// What counts as evidence for a finding, or as a habit that silences one.

/** If more interfaces declare a name, it is common in the project, and sharing it says nothing. */
export const maxDeclarersOfRareName = 6;
/** One edit seldom adds more members. A type that lacks more was never meant to fit. */
export const maxMissingMembers = 3;
/** If this many classes have an interface's two names as hooks without a result, the names also mean something else. */
export const minClassesOfOtherProtocol = 4;

/** This many downcasts from one type are the team's idiom, not an oversight. */
export const minAssertionsInHabit = 6;
/** This many unsound methods with one cause are reported once, not one by one. */
export const minNarrowingsOfOneCause = 4;
/** If this many implementers narrow one method, that is a convention, not a slip of each. */
export const minImplementersInConvention = 10;
/** A function with fewer syntax nodes is shorter than the call to a generic that would replace it. */
export const minDuplicateNodes = 14;
/** Each type that differs becomes a type parameter, and more of those read worse than the copies. */
export const maxDuplicateDifferences = 3;
/** Beside this many functions that need the same type parameter, one that does not only keeps their style. */
export const minSoundNeighbours = 5;
/** If this many members of a type declare the same type parameter, one that does not need it only matches them. */
export const minSiblingsInIdiom = 3;
/** If this many callers choose the result's type, a fix would only move the assertion into each of them. */
export const minCallersOfIdiom = 4;
/** An interface that this many functions return is the project's currency, and hides nothing. */
export const minResultsInConvention = 8;
/** A class with more methods for each one that stores or returns the value is not a container. */
export const maxMethodsPerAccessor = 4;

// What is suggested, and how much of it.

/** One more part in a split is as bad as this many methods that a consumer does not use. */
export const partCost = 1.5;
/** The same for one more part in a consumer's type. */
export const extraPartCost = 1;
/** Consumers that need more parts than this do not fall into groups that anyone could learn. */
export const maxParts = 5;
/** Two clusters of methods that are less alike than this, on a scale from 0 to 1, only share stray words. */
export const minTopicLikeness = 0.04;
/** Below this mean silhouette, the names, types and users of a type's methods disagree on what belongs together. */
export const minSplitClarity = 0.5;
/** Among more methods than this, some words recur by chance, so a split has to be clearer. */
export const manyMethodsToSplit = 50;
export const minClarityOfLargeSplit = 0.65;
/** Topics that leave more of a type's methods over do not describe it. */
export const minShareInTopics = 0.6;
/** A topic with a larger share of the methods is the type's own, and its lesser topics are the parts. */
export const maxShareOfTopic = 0.7;
/** A part's name has to be true of at least this share of its methods. */
export const minNamedShare = 0.5;
/** An intersection of more parts reads worse than the whole. */
export const maxPartsInIntersection = 2;
/** A union of more callers' types is a list, not a constraint. */
export const maxTypesInUnionConstraint = 3;
/** Existing interfaces that are proposed as a constraint. Each is tried with the compiler. */
export const maxNamedConstraints = 2;
/** The same for constraints that are taken from callers, or from other type parameters. */
export const maxBorrowedConstraints = 4;
/** Offers of `implements`. This and the next three keep the editor's menu short enough to read. */
export const maxImplementsOffers = 5;
/** Interfaces whose missing members are offered. */
export const maxStubOffers = 4;
/** Interfaces that an adapter is offered for. */
export const maxAdapterOffers = 3;
/** Groups of classes whose common members are offered as an interface. */
export const maxExtractOffers = 3;
/** Places of evidence in one finding. Editors list them all under the message. */
export const maxEvidence = 12;
/** Types in the picker of "Why doesn't this satisfy…?". The closest come first, so the rest would go unread. */
export const maxComparisons = 500;

/** Types walked in search of what a package's inferred signatures name. Recursive generic types never run out. */
export const maxSurfaceTypes = 50_000;
/** Types walked in search of a part that JSON cannot hold, for the same reason. */
export const maxJsonTypes = 200;

/** A longer comment explains something, and is no heading. */
export const maxHeadingWords = 6;

/** Implementers whose bodies are compared to group an interface's methods. More say the same again. */
export const maxComparedImplementers = 3;

/** So few members can be named after the one consumer that needs them. More need a topic or a role. */
export const maxUnnamedPart = 5;
/** Consumers show how a type divides only if at least this share of its uses are theirs, and not on inferred values. */
export const minDeclaredShare = 2 / 3;
/** A larger type is about several things, and one reader of them all would be as unwieldy as the whole. */
export const maxMethodsSplitByRole = 12;

/** A smaller class has one role, and a split would only crowd its menu. */
export const minMethodsOfSplitClass = 6;

/** Two methods are a getter and a setter, and no role, unless a small type is made of such pairs. */
export const minMethodsInTopic = 3;
/** A topic of this size is worth a part even where the rest of the type does not divide. */
export const minMethodsInLonePart = 5;

/** One cast in one test is no reason to divide an interface. */
export const minForcedFakes = 2;
/** Without a cast to show for it, a smaller interface has to spare callers this many methods to be worth a finding. */
export const minSparedMethods = 3;
