
 **********************************************
 *                                            *
 *        PARTITIONING AROUND MEDOIDS         *
 *                                            *
 **********************************************

 TITLE : Exercise 7: the squares of 0 to 50

 DATA SPECIFICATIONS AND CHOSEN OPTIONS
 --------------------------------------
 THERE ARE   51 OBJECTS
 LABELS OF OBJECTS ARE NOT READ
 INPUT OF MEASUREMENTS
 SMALL OUTPUT IS WANTED
 NO GRAPHICAL OUTPUT IS WANTED
 CLUSTERINGS ARE CARRIED OUT IN    2 TO   10 CLUSTERS

 THERE ARE    1 VARIABLES IN THE DATA SET,
       AND    1 OF THEM WILL BE USED IN THE ANALYSIS
 THE LABELS OF THESE VARIABLES ARE :
           square     (POSITION :  1)
 THE MEASUREMENTS WILL NOT BE STANDARDIZED
 EUCLIDEAN DISTANCE WILL BE USED
 THERE ARE NO MISSING VALUES
 THE MEASUREMENTS WILL BE READ IN FREE FORMAT
 YOUR DATA RESIDE ON FILE : squares.dat

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     2    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =     366.196

 FINAL RESULTS
   AVERAGE DISSIMILARITY =     300.000

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      016      31     001 002 003 004 005 006 007 008 009 010
                            011 012 013 014 015 016 017 018 019 020
                            021 022 023 024 025 026 027 028 029 030
                            031

     2      042      20     032 033 034 035 036 037 038 039 040 041
                            042 043 044 045 046 047 048 049 050 051

 COORDINATES OF MEDOIDS
 **********************
 016     225.00
 042    1681.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1
             1  1  1  1  1  1  1  1  1  1  1  2  2  2  2  2  2  2  2  2
             2  2  2  2  2  2  2  2  2  2  2

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
     900.00  1539.00

  SEPARATION OF EACH CLUSTER
      61.00    61.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
     232.26   405.00

  MAXIMUM DISSIMILARITY TO EACH MEDOID
     675.00   819.00

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     3    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =     206.471

 FINAL RESULTS
   AVERAGE DISSIMILARITY =     195.294

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      012      23     001 002 003 004 005 006 007 008 009 010
                            011 012 013 014 015 016 017 018 019 020
                            021 022 023

     2      031      15     024 025 026 027 028 029 030 031 032 033
                            034 035 036 037 038

     3      045      13     039 040 041 042 043 044 045 046 047 048
                            049 050 051

 COORDINATES OF MEDOIDS
 **********************
 012     121.00
 031     900.00
 045    1936.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1
             1  1  1  2  2  2  2  2  2  2  2  2  2  2  2  2  2  2  3  3
             3  3  3  3  3  3  3  3  3  3  3

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
     484.00   840.00  1056.00

  SEPARATION OF EACH CLUSTER
      45.00    45.00    75.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
     126.26   224.00   284.31

  MAXIMUM DISSIMILARITY TO EACH MEDOID
     363.00   469.00   564.00

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     4    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =     153.608

 FINAL RESULTS
   AVERAGE DISSIMILARITY =     145.765

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      010      19     001 002 003 004 005 006 007 008 009 010
                            011 012 013 014 015 016 017 018 019

     2      026      12     020 021 022 023 024 025 026 027 028 029
                            030 031

     3      036      10     032 033 034 035 036 037 038 039 040 041

     4      046      10     042 043 044 045 046 047 048 049 050 051

 COORDINATES OF MEDOIDS
 **********************
 010      81.00
 026     625.00
 036    1225.00
 046    2025.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  2
             2  2  2  2  2  2  2  2  2  2  2  3  3  3  3  3  3  3  3  3
             3  4  4  4  4  4  4  4  4  4  4

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
     324.00   539.00   639.00   819.00

  SEPARATION OF EACH CLUSTER
      37.00    37.00    61.00    81.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
      85.26   147.00   177.50   227.50

  MAXIMUM DISSIMILARITY TO EACH MEDOID
     243.00   275.00   375.00   475.00

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     5    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =     120.098

 FINAL RESULTS
   AVERAGE DISSIMILARITY =     116.000

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      010      18     001 002 003 004 005 006 007 008 009 010
                            011 012 013 014 015 016 017 018

     2      024      11     019 020 021 022 023 024 025 026 027 028
                            029

     3      034       9     030 031 032 033 034 035 036 037 038

     4      042       7     039 040 041 042 043 044 045

     5      049       6     046 047 048 049 050 051

 COORDINATES OF MEDOIDS
 **********************
 010      81.00
 024     529.00
 034    1089.00
 042    1681.00
 049    2304.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  1  2  2
             2  2  2  2  2  2  2  2  2  3  3  3  3  3  3  3  3  3  4  4
             4  4  4  4  4  5  5  5  5  5  5

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
     289.00   460.00   528.00   492.00   475.00

  SEPARATION OF EACH CLUSTER
      35.00    35.00    57.00    75.00    89.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
      76.50   125.45   146.67   140.57   142.50

  MAXIMUM DISSIMILARITY TO EACH MEDOID
     208.00   255.00   280.00   255.00   279.00

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     6    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =     100.275

 FINAL RESULTS
   AVERAGE DISSIMILARITY =      95.314

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      007      14     001 002 003 004 005 006 007 008 009 010
                            011 012 013 014

     2      019       9     015 016 017 018 019 020 021 022 023

     3      028       9     024 025 026 027 028 029 030 031 032

     4      036       7     033 034 035 036 037 038 039

     5      043       7     040 041 042 043 044 045 046

     6      049       5     047 048 049 050 051

 COORDINATES OF MEDOIDS
 **********************
 007      36.00
 019     324.00
 028     729.00
 036    1225.00
 043    1764.00
 049    2304.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  1  1  1  1  2  2  2  2  2  2
             2  2  2  3  3  3  3  3  3  3  3  3  4  4  4  4  4  4  4  5
             5  5  5  5  5  5  6  6  6  6  6

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
     169.00   288.00   432.00   420.00   504.00   384.00

  SEPARATION OF EACH CLUSTER
      27.00    27.00    45.00    63.00    77.00    91.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
      45.50    80.00   120.00   120.00   144.00   115.20

  MAXIMUM DISSIMILARITY TO EACH MEDOID
     133.00   160.00   232.00   219.00   261.00   196.00

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     7    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =      85.471

 FINAL RESULTS
   AVERAGE DISSIMILARITY =      80.745

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      007      13     001 002 003 004 005 006 007 008 009 010
                            011 012 013

     2      018       9     014 015 016 017 018 019 020 021 022

     3      026       7     023 024 025 026 027 028 029

     4      032       6     030 031 032 033 034 035

     5      038       6     036 037 038 039 040 041

     6      044       5     042 043 044 045 046

     7      049       5     047 048 049 050 051

 COORDINATES OF MEDOIDS
 **********************
 007      36.00
 018     289.00
 026     625.00
 032     961.00
 038    1369.00
 044    1849.00
 049    2304.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  1  1  1  2  2  2  2  2  2  2
             2  2  3  3  3  3  3  3  3  4  4  4  4  4  4  5  5  5  5  5
             5  6  6  6  6  6  7  7  7  7  7

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
     144.00   272.00   300.00   315.00   375.00   344.00   384.00

  SEPARATION OF EACH CLUSTER
      25.00    25.00    43.00    57.00    69.00    81.00    91.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
      38.77    75.56    85.71    94.50   112.50   103.20   115.20

  MAXIMUM DISSIMILARITY TO EACH MEDOID
     108.00   152.00   159.00   195.00   231.00   176.00   196.00

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     8    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =      73.392

 FINAL RESULTS
   AVERAGE DISSIMILARITY =      70.824

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      007      13     001 002 003 004 005 006 007 008 009 010
                            011 012 013

     2      018       8     014 015 016 017 018 019 020 021

     3      025       7     022 023 024 025 026 027 028

     4      031       5     029 030 031 032 033

     5      036       5     034 035 036 037 038

     6      041       5     039 040 041 042 043

     7      045       4     044 045 046 047

     8      049       4     048 049 050 051

 COORDINATES OF MEDOIDS
 **********************
 007      36.00
 018     289.00
 025     576.00
 031     900.00
 036    1225.00
 041    1600.00
 045    1936.00
 049    2304.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  1  1  1  2  2  2  2  2  2  2
             2  3  3  3  3  3  3  3  4  4  4  4  4  5  5  5  5  5  6  6
             6  6  6  7  7  7  7  8  8  8  8

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
     144.00   231.00   288.00   240.00   280.00   320.00   267.00   291.00

  SEPARATION OF EACH CLUSTER
      25.00    25.00    41.00    55.00    65.00    75.00    85.00    93.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
      38.77    66.00    82.29    72.00    84.00    96.00    89.00    97.00

  MAXIMUM DISSIMILARITY TO EACH MEDOID
     108.00   120.00   153.00   124.00   144.00   164.00   180.00   196.00

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     9    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =      65.471

 FINAL RESULTS
   AVERAGE DISSIMILARITY =      62.588

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      005      10     001 002 003 004 005 006 007 008 009 010

     2      014       7     011 012 013 014 015 016 017

     3      020       6     018 019 020 021 022 023

     4      026       5     024 025 026 027 028

     5      031       5     029 030 031 032 033

     6      036       5     034 035 036 037 038

     7      041       5     039 040 041 042 043

     8      045       4     044 045 046 047

     9      049       4     048 049 050 051

 COORDINATES OF MEDOIDS
 **********************
 005      16.00
 014     169.00
 020     361.00
 026     625.00
 031     900.00
 036    1225.00
 041    1600.00
 045    1936.00
 049    2304.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  2  2  2  2  2  2  2  3  3  3
             3  3  3  4  4  4  4  4  5  5  5  5  5  6  6  6  6  6  7  7
             7  7  7  8  8  8  8  9  9  9  9

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
      81.00   156.00   195.00   200.00   240.00   280.00   320.00   267.00
     291.00

  SEPARATION OF EACH CLUSTER
      19.00    19.00    33.00    45.00    55.00    65.00    75.00    85.00
      93.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
      22.50    44.57    58.50    60.00    72.00    84.00    96.00    89.00
      97.00

  MAXIMUM DISSIMILARITY TO EACH MEDOID
      65.00    87.00   123.00   104.00   124.00   144.00   164.00   180.00
     196.00

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS    10    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =      60.078

 FINAL RESULTS
   AVERAGE DISSIMILARITY =      55.608

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      005      10     001 002 003 004 005 006 007 008 009 010

     2      014       7     011 012 013 014 015 016 017

     3      020       6     018 019 020 021 022 023

     4      026       5     024 025 026 027 028

     5      031       5     029 030 031 032 033

     6      036       5     034 035 036 037 038

     7      041       4     039 040 041 042

     8      044       3     043 044 045

     9      047       3     046 047 048

    10      050       3     049 050 051

 COORDINATES OF MEDOIDS
 **********************
 005      16.00
 014     169.00
 020     361.00
 026     625.00
 031     900.00
 036    1225.00
 041    1600.00
 044    1849.00
 047    2116.00
 050    2401.00

 CLUSTERING VECTOR
 *****************

             1  1  1  1  1  1  1  1  1  1  2  2  2  2  2  2  2  3  3  3
             3  3  3  4  4  4  4  4  5  5  5  5  5  6  6  6  6  6  7  7
             7  7  8  8  8  9  9  9 10 10 10

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
      81.00   156.00   195.00   200.00   240.00   280.00   237.00   172.00
     184.00   196.00

  SEPARATION OF EACH CLUSTER
      19.00    19.00    33.00    45.00    55.00    65.00    75.00    83.00
      89.00    95.00

  AVERAGE DISSIMILARITY TO EACH MEDOID
      22.50    44.57    58.50    60.00    72.00    84.00    79.00    57.33
      61.33    65.33

  MAXIMUM DISSIMILARITY TO EACH MEDOID
      65.00    87.00   123.00   104.00   124.00   144.00   156.00    87.00
      93.00    99.00

 The output is on file : squares.res
