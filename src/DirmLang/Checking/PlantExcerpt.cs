using DirmLang.Automata;

namespace DirmLang.Checking;

/// <summary>Numbered states of a check, for drawing.</summary>
/// <param name="Check">The states and the transitions between them. Some may differ only in <see cref="ComponentOwner.Log"/>.</param>
/// <param name="Leak">The run that reveals the secret, reaches the condition or misses the deadline, if there is one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record PlantExcerpt(LoweredCheck Check, Run? Leak);
