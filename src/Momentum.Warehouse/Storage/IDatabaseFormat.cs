namespace Momentum.Warehouse.Storage;

/// <summary>What opening a database needs to know about the tables in it.</summary>
public interface IDatabaseFormat
{
    /// <summary>The bytes of a file with every table and no rows. A new database starts as a copy of it.</summary>
    byte[] Blank { get; }

    /// <summary>Refuses a file that is not ours or that a later release wrote.</summary>
    void CheckVersion(Session session, string path);

    /// <summary>Brings a file of this version or an earlier one up to date.</summary>
    void Upgrade(Session session);
}
