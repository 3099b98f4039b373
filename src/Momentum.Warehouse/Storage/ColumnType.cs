using DuckDB.NET.Native;

namespace Momentum.Warehouse.Storage;

/// <summary>The column types that tasks read and write in bulk.</summary>
public enum ColumnType
{
    Boolean = DuckDBType.Boolean,
    Integer = DuckDBType.Integer,
    Bigint = DuckDBType.BigInt,
    Double = DuckDBType.Double,
    Date = DuckDBType.Date,
    Varchar = DuckDBType.Varchar,

    /// <summary>Of integers or doubles; the table's definition says which.</summary>
    List = DuckDBType.List,
}

internal static class UnixEpoch
{
    /// <summary>DuckDB counts days from 1970, and <see cref="DateOnly"/> from year one.</summary>
    public const int DayNumber = 719162;
}
