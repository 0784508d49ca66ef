namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Diagrams that a store keeps through its collections, until their owner disposes of this. The owner may go on changing the array.
/// </summary>
internal sealed class Roots : IDisposable
{
    private readonly Bdd bdd;
    private readonly BddNode[] diagrams;

    public Roots(Bdd bdd, params BddNode[] diagrams)
    {
        (this.bdd, this.diagrams) = (bdd, diagrams);
        bdd.OwnedRoots.Add(this);
    }

    public IEnumerable<BddNode> All => diagrams;

    public ref BddNode this[int index] => ref diagrams[index];

    public void Dispose() => bdd.OwnedRoots.Remove(this);
}
