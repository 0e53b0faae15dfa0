using System;
using System.Linq;
using System.Threading;
using Msipl;
using static Host;

/// <summary>What happens in a game's life: its own code throws, it is updated, and its collector runs.</summary>
internal static class Mishaps
{
    public static void Run()
    {
        KeepOneFaultFromOtherParts();
        ShowWhatAMethodChanges();
        OpenAnOlderGamesSave();
        DestroyAShipThatFails();
        BlameTheGameForItsOwnFaults();
        StartControlsInTheirRanges();
        DropALineThatIsTooLong();
        ReplaceAConstantArray();
        CompileAndRunWhileCollecting();
    }

    [Component("gun")]
    private sealed class OldGun
    {
        [Setting] public bool Armed { get; set; }
    }

    [Component("gun")]
    private sealed class Gun
    {
        public Action OnFire;
        private long power;

        [Setting] public bool Armed { get; set; }

        [Setting] public long Power { get => power; set => power = value >= 0 ? value : throw new OverflowException(); }

        [Control(0, 1)] public double Heat { get; set; }

        [Reading] public long Ammo { get; set; } = 3;

        [Method]
        private void Fire()
        {
            Ammo--;
            Armed = false;
            OnFire?.Invoke();
        }
    }

    private static Processor Start(Machine machine, Part part, string text, Type gun = null)
    {
        var options = new CompileOptions { Sockets = { ["gun"] = new object[] { gun ?? typeof(Gun) } } };
        using (var script = Script.Compile("gun.msipl", text, options))
            return machine.AddProcessor(script, new Setup { Part = part, Connections = { ["gun"] = part }, Limits = new Limits { Tasks = 1 } });
    }

    private static void KeepOneFaultFromOtherParts()
    {
        using (var machine = new Machine())
        {
            Gun faulty = new Gun(), sound = new Gun();
            var part = machine.AddPart(Ship.First, faulty);
            Start(machine, part, "gun.power = -1; stop;");
            Start(machine, machine.AddPart(Ship.First, sound), "gun.power += 1; yield;");
            Expect(Thrown<ComponentException>(machine.Step).Part == part, "the setter's part is named");
            faulty.Heat = double.NaN;
            Expect(Thrown<ComponentException>(machine.Step).Message.Contains("heat"), "the control is named");
            machine.Step();
            Expect(sound.Power == 3, "the other part has lost no frame");
            Thrown<InvalidOperationException>(() => machine.Set(part, "gun", "ammo", 5));
        }
    }

    private static void ShowWhatAMethodChanges()
    {
        using (var machine = new Machine())
        {
            var heard = Listen(machine);
            var gun = new Gun();
            var part = machine.AddPart(Ship.First, gun);
            var processor = Start(machine, part, "gun.armed = true; while (gun.ammo > 0) gun.fire(); print(gun.armed, gun.health); stop;");
            gun.OnFire = () => machine.Set(machine.Caller == processor ? part : default(Part), "part", "health", (double)machine.Get(part, "part", "health") / 2);
            machine.Step();
            Expect(heard.Single() == "00.125" && !gun.Armed, heard.Single());
        }
    }

    private static void OpenAnOlderGamesSave()
    {
        using (var old = new Machine())
        {
            var part = old.AddCell(Ship.First, 4, new OldGun());
            Start(old, part, "gun.armed = true; gun.armed = Div(1, this.mass - 1) > 0;", typeof(OldGun));
            old.WriteCell(part, 2, 7);
            old.Step();
            using (var machine = Machine.Load(old.Save()))
            {
                var gun = new Gun { Power = 4 };
                machine.Attach(part, gun);
                var processor = machine.GetProcessors().Single();
                Expect(gun.Armed && gun.Power == 4 && machine.GetPart(processor) == part && (long)machine.ReadCell(part, 2) == 7, "the save is whole");
                Expect(machine.GetFailure(processor).Code == "division-by-zero", "the failure is still known");
                machine.Restart(processor);
                Expect(machine.GetFailure(processor) == null, "a restart ends the failure");
                Expect(Thrown<MsiplException>(() => machine.Attach(part, new Jet())).Code == ErrorCode.Mismatch, "it is no jet");
            }
        }
    }

    private static void DestroyAShipThatFails()
    {
        using (var rig = new Rig("jet.jam();"))
        {
            var ship = rig.Machine.GetShip(rig.JetPart);
            rig.Machine.Rename(ship, "wreck", "nobody");
            rig.Machine.ProcessorFailed += (processor, error) => { rig.Machine.Save(); rig.Machine.Destroy(ship); };
            Thrown<TimeoutException>(rig.Machine.Step);
            rig.Fly(1);
            Expect(rig.Machine.GetState(rig.Processor) == ProcessorState.Destroyed, "a handler can destroy the ship");
        }
    }

    private static void BlameTheGameForItsOwnFaults()
    {
        using (var rig = new Rig("jet.jam();"))
        {
            Thrown<TimeoutException>(rig.Machine.Step);
            var failure = rig.Machine.GetFailure(rig.Processor);
            Expect(failure.Code == "bad-argument" && failure.Message.EndsWith("a fault in the host: TimeoutException"), failure.Message);
            Expect(failure.Help.Contains("not in the script"), failure.Help);
        }
        var options = new CompileOptions { Sockets = { ["gun"] = new object[] { "gnu" } }, Components = { typeof(Gun) } };
        var error = Thrown<CompileException>(() => Script.Compile("a", "gun.fire();", options)).Diagnostics.Single();
        Expect(error.Message.StartsWith("the host gives `gun` a component `gnu`"), error.Message);
    }

    [Component("pump")]
    private sealed class Pump
    {
        [Control(2, 5)] public double Rate { get; set; }

        [Method] public double Get(long times) => Rate * times;
    }

    private static void StartControlsInTheirRanges()
    {
        using (var machine = new Machine())
        {
            var heard = Listen(machine);
            var pump = new Pump();
            Start(machine, machine.AddPart(Ship.First, pump), "print(gun.get(10) + gun.rate); stop;", typeof(Pump));
            Expect(pump.Rate == 2, "the object starts in range");
            machine.Step();
            Expect(heard.Single() == "22", heard.Single());
        }
    }

    private static void DropALineThatIsTooLong()
    {
        using (var machine = new Machine())
        using (var script = Script.Compile("a", "if (console.can_read()) console.read(); yield;"))
        {
            var refused = 0;
            machine.MessageRefused += message => refused++;
            var processor = machine.AddProcessor(script, new Setup { Limits = Limits.ForStrangers });
            machine.Say("pilot", new string('x', 2000));
            machine.Send(processor, new string('x', 2000));
            machine.Step();
            Expect(refused == 2 && machine.GetState(processor) == ProcessorState.On, "both lines are dropped");
        }
    }

    private static void ReplaceAConstantArray()
    {
        using (var rig = new Rig("const int t[] = {1, 2}; yield;"))
        using (var script = Rig.Compile("const int t[] = {7, 8, 9}; print(t[0], t[1], t[2]); stop;"))
        {
            var heard = Listen(rig.Machine);
            rig.Fly(1);
            rig.Machine.ReplaceScript(rig.Processor, script);
            rig.Fly(1);
            Expect(heard.Single() == "789", heard.Single());
        }
    }

    /// <summary>Unity's collector is Boehm's, which crashes if it stops a thread that has switched stacks.</summary>
    private static void CompileAndRunWhileCollecting()
    {
        var deep = "float x; x++; print(" + string.Concat(Enumerable.Repeat("x/", 280)) + "x); yield;";
        var work = new Thread(() =>
        {
            for (var round = 0; round < 10; round++)
                using (var rig = new Rig(deep))
                {
                    rig.Fly(50);
                    rig.Machine.ComputeStateHash();
                    Machine.Load(rig.Machine.Save()).Dispose();
                    using (var script = Rig.Compile(deep))
                    {
                        if (round % 2 == 0)
                            script.PrepareToReplace();
                        rig.Machine.ReplaceScript(rig.Processor, script);
                    }
                }
        }, 1 << 20);
        work.Start();
        while (!work.Join(1))
            GC.Collect();
    }
}
