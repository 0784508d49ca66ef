namespace ReleasedApi;

/// <summary>Plants, states and notions.</summary>
internal static class AutomataApi
{
    public static void Run(LoweredCheck live)
    {
        var plant = live.Plant;
        Require(
            plant is { StateCount: 4, TransitionCount: 5, InitialStates: [_], Events: [{ Name: "open", Kind: EventKind.Observable }, ..] }
        );
        var run = Escalation(plant);
        Require(plant.TransitionsFrom(run.Steps[0].Target).Length == 2 && plant.TransitionsFrom(run.Initial, 1).IsEmpty);

        var inquiry = run.Steps[1].Target;
        var component = plant.Labels.Components.Single();
        Require(component is { Name: "Case", Variable: null, Owner: ComponentOwner.Plant, Type: ComponentType.Named, ValueNames.Count: 4 });
        Require(component.Format(plant.Labels.ValueOf(inquiry, 0)) == "Inquiry");
        Require(live.Secret.Members.SequenceEqual([inquiry]) && live.Release.Count == 4);
        Require(StateSet.Of(4, [1, 3]) is { Count: 2 } set && set.Contains(3) && !set.Contains(2));

        var (two, again) = (Notion.ForSteps(2), Notion.ForSteps(2) with { });
        Require(two is { Kind: NotionKind.Steps, Steps: 2 } && two.ToString() == "opaque for 2 steps");
        Require(Notion.Current.Kind == NotionKind.Current && Notion.Initial.Kind == NotionKind.Initial);
        Require(Notion.Forever.Kind == NotionKind.Forever);
        RequireEqual(two, again, two == again, two != again, two.Equals(again));

        RequireRecord(live);
        RequireRecord(plant.Events[2]);
        RequireRecord(run);
        RequireRecord(run.Steps[1]);
        RequireRecord(component with { Variable = "n", Owner = ComponentOwner.Transducer, Type = ComponentType.Truth });
        RequireNames(
            (ComponentOwner.Plant, "Plant"),
            (ComponentOwner.Transducer, "Transducer"),
            (ComponentOwner.ReleaseFlag, "ReleaseFlag")
        );
        RequireNames((ComponentType.Named, "Named"), (ComponentType.Number, "Number"), (ComponentType.Truth, "Truth"));
        RequireNames((Disclosure.Nothing, "Nothing"), (Disclosure.Event, "Event"), (Disclosure.Log, "Log"));
        RequireNames((EventKind.Observable, "Observable"), (EventKind.Releasable, "Releasable"), (EventKind.Unobservable, "Unobservable"));
        RequireNames(
            (NotionKind.Current, "Current"),
            (NotionKind.Initial, "Initial"),
            (NotionKind.Steps, "Steps"),
            (NotionKind.Forever, "Forever")
        );
    }

    /// <summary>The run <c>open escalate</c>.</summary>
    public static Run Escalation(Plant plant)
    {
        var open = plant.TransitionsFrom(plant.InitialStates[0])[0];
        var escalate = plant.Events.Select(each => each.Name).ToList().IndexOf("escalate");
        return new Run(plant.InitialStates[0], [open, plant.TransitionsFrom(open.Target, escalate)[0]]);
    }

    private static void RequireRecord(LoweredCheck value)
    {
        var (declaration, plant, release, secret) = value;
        var built = new LoweredCheck(declaration, plant, release, secret);
        var copy = new LoweredCheck(default!, default!, default!, default!) with
        {
            Declaration = value.Declaration,
            Plant = value.Plant,
            Release = value.Release,
            Secret = value.Secret,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(PlantEvent value)
    {
        var (name, kind) = value;
        var built = new PlantEvent(name, kind);
        var copy = new PlantEvent(default!, default!) with { Name = value.Name, Kind = value.Kind };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(Run value)
    {
        var (initial, steps) = value;
        var built = new Run(initial, steps);
        var copy = new Run(default!, default!) with { Initial = value.Initial, Steps = value.Steps };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(Transition value)
    {
        var (eventIndex, target) = value;
        var built = new Transition(eventIndex, target);
        var copy = new Transition { EventIndex = value.EventIndex, Target = value.Target };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(StateComponent value)
    {
        var (machine, variable, owner, type, valueNames) = value;
        var built = new StateComponent(machine, variable, owner, type, valueNames);
        var copy = new StateComponent(default!, default!, default!, default!, default!) with
        {
            Machine = value.Machine,
            Variable = value.Variable,
            Owner = value.Owner,
            Type = value.Type,
            ValueNames = value.ValueNames,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }
}
