(* Two graphs of 9 agents whose views agree at time 8, and differ at time 9. *)
From Histree Require Import Witness.

Definition graph edges := listed false (repeat (false, 0%Z) 9) [map (fun edge => (edge, 1)) edges].
Definition G := graph [(0, 1); (1, 2); (2, 3); (2, 4); (3, 5); (3, 6); (4, 5); (4, 7); (6, 7); (6, 8); (7, 8)].
Definition H := graph [(0, 1); (1, 2); (2, 3); (2, 4); (3, 5); (3, 6); (4, 7); (4, 8); (5, 6); (6, 8); (7, 8)].

Lemma classes : has_classes Unaware G H
  [([ 0;  0;  0;  0;  0;  0;  0;  0;  0], [ 0;  0;  0;  0;  0;  0;  0;  0;  0]);
   ([ 0;  1;  2;  2;  2;  1;  2;  2;  1], [ 0;  1;  2;  2;  2;  1;  2;  1;  2]);
   ([ 0;  1;  2;  2;  2;  3;  2;  2;  3], [ 0;  1;  2;  2;  2;  3;  2;  3;  2]);
   ([ 0;  1;  2;  3;  3;  4;  3;  3;  4], [ 0;  1;  2;  3;  3;  4;  3;  4;  3]);
   ([ 0;  1;  2;  3;  3;  4;  5;  5;  4], [ 0;  1;  2;  3;  3;  4;  5;  4;  5]);
   ([ 0;  1;  2;  3;  3;  4;  5;  5;  6], [ 0;  1;  2;  3;  3;  7;  5;  7;  5]);
   ([ 0;  1;  2;  3;  3;  4;  5;  5;  6], [ 0;  1;  2;  7;  7;  8;  9;  8;  9]);
   ([ 0;  1;  2;  3;  3;  4;  5;  5;  6], [ 0;  1;  7;  8;  8;  9; 10;  9; 10]);
   ([ 0;  1;  2;  3;  3;  4;  5;  5;  6], [ 0;  7;  8;  9;  9; 10; 11; 10; 11]);
   ([ 0;  1;  2;  3;  3;  4;  5;  5;  6], [ 7;  8;  9; 10; 10; 11; 12; 11; 12])].
Proof. check_classes. Qed.

Lemma both_plain : plain G /\ plain H.
Proof.
  split; do 5 (split; [check_model|]); intros [N p] [e _]%in_agents; simpl in e; subst;
    unfold input_of; cbn [net name input G H graph listed]; now rewrite nth_repeat.
Qed.

Lemma norris : theorem_norris.
Proof.
  exists G, H, (Agent G 0), (Agent H 0). do 2 (split; [apply both_plain|]). do 2 (split; [reflexivity|]).
  do 2 (split; [now left|]). check_views classes.
Qed.
