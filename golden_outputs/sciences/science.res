
 **********************************************
 *                                            *
 *        PARTITIONING AROUND MEDOIDS         *
 *                                            *
 **********************************************

 TITLE : science data

 DATA SPECIFICATIONS AND CHOSEN OPTIONS
 --------------------------------------
 THERE ARE   11 OBJECTS
 LABELS OF OBJECTS ARE READ
 INPUT OF DISSIMILARITIES
 SMALL OUTPUT IS WANTED
 NO GRAPHICAL OUTPUT IS WANTED
 CLUSTERINGS ARE CARRIED OUT IN    1 TO    3 CLUSTERS

 THE DISSIMILARITIES WILL BE READ IN FREE FORMAT
 THE DATA WILL BE SAVED ON FILE : b:science.dat

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     1    *
 *                                            *
 **********************************************

 FINAL RESULTS
   AVERAGE DISSIMILARITY =       4.869

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      mat      11     ast bio che com eco geo his mat med phy
                            psy

  DIAMETER OF EACH CLUSTER
       9.36

  AVERAGE DISSIMILARITY TO EACH MEDOID
       4.87

  MAXIMUM DISSIMILARITY TO EACH MEDOID
       9.07

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     2    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =       3.234

 FINAL RESULTS
   AVERAGE DISSIMILARITY =       3.234

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      mat       6     ast com eco geo mat phy

     2      med       5     bio che his med psy

 CLUSTERING VECTOR
 *****************

             1  2  2  1  1  1  2  1  2  1  2

 CLUSTERING CHARACTERISTICS
 **************************

  THERE ARE NO ISOLATED CLUSTERS

  DIAMETER OF EACH CLUSTER
       8.36     8.71

  SEPARATION OF EACH CLUSTER
       3.86     3.86

  AVERAGE DISSIMILARITY TO EACH MEDOID
       2.99     3.53

  MAXIMUM DISSIMILARITY TO EACH MEDOID
       7.07     8.43

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     3    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =       2.175

 FINAL RESULTS
   AVERAGE DISSIMILARITY =       2.175

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      mat       5     ast com eco mat phy

     2      med       4     bio che med psy

     3      geo       2     geo his

 CLUSTERING VECTOR
 *****************

             1  2  2  1  1  3  3  1  2  1  2

 CLUSTERING CHARACTERISTICS
 **************************

  CLUSTER    3 IS ISOLATED,
          WITH DIAMETER =       3.86 AND SEPARATION =       4.29
          THEREFORE IT IS AN L*-CLUSTER.

  THE NUMBER OF ISOLATED CLUSTERS =    1

  DIAMETER OF EACH CLUSTER
       8.36     7.29     3.86

  SEPARATION OF EACH CLUSTER
       4.29     4.43     4.29

  AVERAGE DISSIMILARITY TO EACH MEDOID
       2.17     2.31     1.93

  MAXIMUM DISSIMILARITY TO EACH MEDOID
       3.64     3.79     3.86

 The output is on file : b:science.res
