using CliffordCnf.Exact;

namespace CliffordCnf.Synthesis.Layouts;

/// <summary>Starts the exact engines that take a scoreboard's stage.</summary>
internal delegate List<IEngine> EngineStarter(Scoreboard board, SearchSettings settings);
