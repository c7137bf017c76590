"""What the judges' page readers share. No judge's file belongs here."""
