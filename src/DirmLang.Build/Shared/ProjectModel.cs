namespace DirmLang.Building;

/// <summary>Where a model stands among the others of its project.</summary>
/// <param name="Path">Its real path.</param>
/// <param name="Files">The real paths of all that was read for it, imports of imports included.</param>
/// <param name="HasChecks">Whether it has a check.</param>
internal sealed record ProjectModel(string Path, IReadOnlyCollection<string> Files, bool HasChecks)
{
    /// <summary>
    /// Whether it only serves another model. Such a file may use names that its importer declares, so its diagnostics are the
    /// importer's to report. Files that import each other excuse neither.
    /// </summary>
    public bool IsPartOf(IEnumerable<ProjectModel> models) =>
        !HasChecks && models.Any(other => other.Files.Contains(Path) && !Files.Contains(other.Path));
}
