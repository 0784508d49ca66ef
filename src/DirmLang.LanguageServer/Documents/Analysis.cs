using DirmLang.Editing;

namespace DirmLang.LanguageServer.Documents;

/// <summary>What is known of one version of a buffer, and the files that it was made from.</summary>
internal sealed record Analysis(ModelDocument Document, WorkspaceSnapshot Snapshot);
